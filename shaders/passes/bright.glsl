vec4 apply(vec4 colour) {
    float along = clamp((dot(colour, measure) - edge.x) * edge.y, 0.0, 1.0);
    return colour * (along * along * (3.0 - 2.0 * along));
}

#if TAPS > 0
// Each pixel meets the threshold on its own: tested after averaging, a thin line would flicker.
vec4 source() {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < TAPS; ++i) {
        sum += apply(READ0(AT(i)));
    }
    return sum / float(TAPS);
}
#endif
