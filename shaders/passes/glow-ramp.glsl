vec4 apply(vec4 light) {
    float level = max(light.r, max(light.g, light.b));
    vec4 shade = READ0(vec2(span.x + span.y * level, 0.5));
    // Where there is no light the ramp must give none, or the halo's rectangle would show.
    return vec4(shade.rgb * shade.a, light.a) * gain * min(level * 255.0, 1.0);
}
