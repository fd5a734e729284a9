// @about CSS grayscale: takes the colour out.
// @kind pixel
// @param amount number default=1 min=0 max=1 neutral=0 clamp -- How much of the effect.
// @example grayscale(1)

vec4 apply(vec4 colour) {
    float luma = dot(colour.rgb, vec3(0.2126, 0.7152, 0.0722));
    return vec4(mix(colour.rgb, vec3(luma), amount), colour.a);
}
