vec4 source() {
    vec3 light = vec3(0.0);
    for (int i = 0; i < TAPS; ++i) {
        light += scrim_light_of(READ0(AT(i)).rgb) * weights[i];
    }
    return vec4(scrim_luminance(light), 0.0, 0.0, 0.0);
}
