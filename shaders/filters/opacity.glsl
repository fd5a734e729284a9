// @about CSS opacity: multiplies alpha.
// @kind pixel
// @param amount number default=1 min=0 max=1 neutral=1 clamp -- 0 is invisible, and 1 changes nothing.
// @changes-alpha
// @example opacity(0.5)

vec4 apply(vec4 colour) {
    return vec4(colour.rgb, colour.a * amount);
}
