// @about Smooths jagged edges by blending along them.
// @kind neighbourhood
// @param amount number default=1 min=0 max=1 neutral=0 clamp -- How much of the effect.
// @param threshold number default=0.08 min=0.01 max=1 -- Edges of less contrast are left alone.
// @taps 0,0 -0.5,-0.5 0.5,-0.5 -0.5,0.5 0.5,0.5
// @reach 3
// @example fxaa()

float luma(vec4 colour) {
    return dot(colour.rgb, vec3(0.2126, 0.7152, 0.0722));
}

vec4 gather() {
    float falling = luma(tap(4)) - luma(tap(1));
    float rising = luma(tap(2)) - luma(tap(3));
    // At right angles to the gradient.
    vec2 along = vec2(rising - falling, falling + rising);
    float contrast = length(along);
    vec2 step_along = along * (pixel() / max(contrast, 0.01));

    // One running sum, since a Mali-400 has too few registers to hold the four reads.
    vec4 sum = 0.3 * fetch(0.6 * step_along);
    sum += 0.3 * fetch(-0.6 * step_along);
    sum += 0.2 * fetch(1.8 * step_along);
    sum += 0.2 * fetch(-1.8 * step_along);
    return mix(tap(0), sum, amount * smoothstep(threshold, 3.0 * threshold, contrast));
}
