// @about Bends the picture along the window's rounded edge, as thick glass does.
// @kind effect
// @param bend length default=28 min=-128 max=128 neutral=0 -- How far inside the very edge looks. A negative one looks outside.
// @param width length default=24 min=1 max=256 -- Of the curved band along the edge.
// @param dispersion number default=0.08 min=0 max=1 -- How much more blue bends than green, and red less.
// @param rim number default=0.5 min=0 max=1 neutral=0 clamp -- The strength of the light on the edge.
// @param light angle default=-45deg -- Where that light comes from: 0deg is above, and 90deg is the right.
// @reach 2 * bend
// @only-on backdrop
// @example refract(28px, dispersion=0.1)
