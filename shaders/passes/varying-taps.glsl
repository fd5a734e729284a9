// The centre and three reads to each side. A paired read covers two texels.
vec4 source() {
    float sigma = clamp(AT(TAPS).x, sigmas.x, sigmas.y);
    float falloff = -0.5 / max(sigma * sigma - variance_elsewhere, 0.02);
    vec4 weights = exp(falloff * squares) + paired * exp(falloff * next_squares);
    weights /= dot(weights, vec4(1.0, 2.0, 2.0, 2.0));
    // One read at a time, or Mali-400 runs out of registers.
    vec4 sum = READ0(AT(0)) * weights.x;
    sum += READ0(AT(1)) * weights.y;
    sum += READ0(AT(2)) * weights.y;
    sum += READ0(AT(3)) * weights.z;
    sum += READ0(AT(4)) * weights.z;
    sum += READ0(AT(5)) * weights.w;
    return sum + READ0(AT(6)) * weights.w;
}
