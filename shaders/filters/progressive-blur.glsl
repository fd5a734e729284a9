// @about A Gaussian that widens along a gradient line, as under a title bar.
// @kind effect
// @param from length default=0 min=0 max=256 neutral=0 -- The standard deviation up to the start.
// @param to length default=24 min=0 max=256 neutral=0 -- The standard deviation from the end on.
// @param angle angle default=180deg -- The line's direction, as in a CSS linear gradient: 0deg is up, and 90deg is to the right.
// @param start number default=0% min=-10 max=10 -- Where on the line the change begins.
// @param end number default=100% min=-10 max=10 -- Where it ends.
// @reach 3 * from + 3 * to
// @example progressive-blur(0px 12px)
