// @about Edges: the size of each channel's gradient, from the 1-2-1 kernels.
// @kind neighbourhood
// @taps -1,-1 0,-1 1,-1  -1,0 1,0  -1,1 0,1 1,1
// @reach 1
// @example sobel()

vec4 gather() {
    vec4 left = tap(3);
    vec4 right = tap(4);
    // No varying is left for the pixel itself.
    float alpha = min(left.a, right.a);
    vec3 across = right.rgb - left.rgb;
    vec3 down = tap(6).rgb - tap(1).rgb;
    // The same gradient along the diagonals, where each corner is used once: a Mali-400 has too
    // few registers to keep them for both kernels.
    vec3 falling = 1.41421356 * (across + down + tap(7).rgb - tap(0).rgb);
    vec3 rising = 1.41421356 * (across - down + tap(2).rgb - tap(5).rgb);
    return vec4(min(sqrt(falling * falling + rising * rising), alpha), alpha);
}
