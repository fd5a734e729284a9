// The colour around a cell, and as alpha how much it is dimmed. Under an alarm, only what changes is.
vec4 source() {
    vec3 now = vec3(0.0);
    for (int i = 0; i < TAPS - 2; ++i) {
        now += READ0(AT(i)).rgb * weights[i];
    }
    vec4 past = READ1(AT(TAPS - 2));
    vec3 change = abs(now - past.rgb) * 255.0;
    bool flashes = READ2(AT(TAPS - 1)).a > 0.0 && max(change.r, max(change.g, change.b)) > 1.6;
    return vec4(now, flashes ? 1.0 : (floor(past.a * 255.0 + 0.5) - release * ticks) / 255.0);
}
