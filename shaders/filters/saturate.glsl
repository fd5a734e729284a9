// @about CSS saturate: scales each colour's distance from its grey.
// @kind pixel
// @param amount number default=1 min=0 max=10000 neutral=1 clamp -- 0 is grey, and 1 changes nothing.
// @example saturate(180%)

vec4 apply(vec4 colour) {
    float luma = dot(colour.rgb, vec3(0.213, 0.715, 0.072));
    return vec4(luma + (colour.rgb - luma) * amount, colour.a);
}
