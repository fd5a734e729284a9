// Of the taps that are lit, the most opaque. They are ordered from the nearest, which wins a tie.
vec4 source() {
    vec4 best = vec4(0.0);
    for (int i = 0; i < TAPS; ++i) {
        vec4 tap = READ0(AT(i));
        bool lit = min(max(tap.r, max(tap.g, tap.b)), tap.a) > 0.5;
        best = lit && tap.a > best.a ? tap : best;
    }
    return best;
}
