vec4 source() {
#if TAPS == 1
    return READ0(AT(0)) * weights;
#else
    vec4 sum = vec4(0.0);
    for (int i = 0; i < TAPS; ++i) {
        sum += READ0(AT(i)) * weights[i];
    }
    return sum;
#endif
}
