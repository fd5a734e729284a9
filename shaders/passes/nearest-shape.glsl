// The most opaque of the taps. They are ordered from the nearest, which wins a tie.
vec4 source() {
    vec4 best = READ0(AT(0));
    float kept = step(least_alpha, best.a);
    for (int i = 1; i < TAPS; ++i) {
        vec4 tap = READ0(AT(i));
        best = tap.a > best.a ? tap : best;
    }
    return best * kept;
}
