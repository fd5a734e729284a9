vec4 apply(vec4 colour) {
    vec3 along = clamp((colour.rgb - low) * stretch, 0.0, 1.0);
    vec3 at = (along * (entries - 1.0) + 0.5) / entries;
    vec3 graded = vec3(READ0(vec2(at.r, 0.5)).r, READ0(vec2(at.g, 0.5)).g, READ0(vec2(at.b, 0.5)).b);
    return vec4(mix(colour.rgb, graded, amount), colour.a);
}
