// The sampler blends red and green within one tile; two tiles are blended for blue.
vec3 from_tile(float blue, vec2 within) {
    float row = floor((blue + 0.5) / across);
    return READ0((vec2(blue - row * across, row) + within) * tile).rgb;
}

vec4 apply(vec4 colour) {
    vec3 entry = clamp((colour.rgb - low) * stretch, 0.0, 1.0) * (entries - 1.0);
    vec2 within = (entry.rg + 0.5) / entries;
    float below = min(floor(entry.b), entries - 2.0);
    vec3 graded = mix(from_tile(below, within), from_tile(below + 1.0, within), entry.b - below);
    return vec4(mix(colour.rgb, graded, amount), colour.a);
}
