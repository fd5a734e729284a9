// @about Darkens: dim(0.4) is brightness(0.6).
// @kind pixel
// @param amount number default=0.5 min=0 max=1 neutral=0 clamp -- The share of the light that is taken away.
// @example dim(0.4)

vec4 apply(vec4 colour) {
    return vec4(colour.rgb * (1.0 - amount), colour.a);
}
