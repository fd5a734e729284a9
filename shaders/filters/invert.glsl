// @about CSS invert: the negative.
// @kind pixel
// @param amount number default=1 min=0 max=1 neutral=0 clamp -- How much of the effect.
// @example invert(1)

vec4 apply(vec4 colour) {
    return vec4(mix(colour.rgb, 1.0 - colour.rgb, amount), colour.a);
}
