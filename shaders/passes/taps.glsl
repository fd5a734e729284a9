vec4 source() {
#if TAPS == 1
    return SCRIM_TAP(0) * weights;
#else
    vec4 sum = vec4(0.0);
    for (int i = 0; i < TAPS; ++i) {
        sum += SCRIM_TAP(i) * weights[i];
    }
    return sum;
#endif
}
