// @about A fading mirror image below the window.
// @kind effect
// @param height number default=0.4 min=0 max=1 -- How much of the window is mirrored.
// @param opacity number default=0.4 min=0 max=1 neutral=0 clamp -- At its top; it fades to nothing.
// @param gap length default=0 min=0 max=256 -- Between the window and its mirror image.
// @only-on window
// @example reflection(0.4, opacity=0.5, gap=2px)
