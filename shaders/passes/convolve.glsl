// A weight's parts are colour into colour, alpha into colour, and alpha into alpha.
vec4 weighted(vec4 colour, vec3 weight) {
    return vec4(colour.rgb * weight.x + colour.a * weight.y, colour.a * weight.z);
}

vec4 source() {
#if TAPS == 1
    return weighted(READ0(AT(0)), weights);
#else
    vec4 sum = vec4(0.0);
    for (int i = 0; i < TAPS - 1; ++i) {
        sum += weighted(READ0(AT(i)), weights[i]);
    }
    // A second input is the sum of the passes before.
#ifdef READ1
    return sum + weighted(READ1(AT(TAPS - 1)), weights[TAPS - 1]);
#else
    return sum + weighted(READ0(AT(TAPS - 1)), weights[TAPS - 1]);
#endif
#endif
}
