// @about Darkens towards the corners, like a camera lens.
// @kind pixel
// @param amount number default=0.5 min=0 max=1 neutral=0 -- How dark the corners get.
// @param start number default=0.4 min=0 max=0.99 -- Where it begins: 0 is the centre, 1 a corner.
// @example vignette(0.7)

vec4 apply(vec4 colour) {
    float outwards = length(place() - 0.5) * sqrt(2.0);
    return vec4(colour.rgb * (1.0 - amount * smoothstep(start, 1.0, outwards)), colour.a);
}
