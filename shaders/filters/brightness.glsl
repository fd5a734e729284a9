// @about CSS brightness: multiplies each channel.
// @kind pixel
// @param amount number default=1 min=0 max=10000 neutral=1 clamp -- 0 is black, and 1 changes nothing.
// @example brightness(1.4)

vec4 apply(vec4 colour) {
    return vec4(colour.rgb * amount, colour.a);
}
