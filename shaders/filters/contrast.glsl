// @about CSS contrast: scales each channel's distance from mid grey.
// @kind pixel
// @param amount number default=1 min=0 max=10000 neutral=1 clamp -- 0 is grey, and 1 changes nothing.
// @example contrast(1.6)

vec4 apply(vec4 colour) {
    return vec4((colour.rgb - 0.5) * amount + 0.5, colour.a);
}
