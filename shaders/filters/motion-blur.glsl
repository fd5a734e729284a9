// @about Leaves a fading trail behind what moves.
// @kind effect
// @param weight number default=0.8 min=0 max=0.98 neutral=0 -- The weight of the previous frame.
// @param method keyword default=recursive choices=recursive|history -- Feeds the last result back, or mixes a few reduced past frames.
// @only-on output window surround
// @example motion-blur(0.8)
