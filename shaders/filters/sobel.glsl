// @about Edges: the size of each channel's gradient, from the 1-2-1 kernels.
// @kind neighbourhood
// @taps -1,-1 0,-1 1,-1  -1,0 1,0  -1,1 0,1 1,1
// @reach 1
// @example sobel()

vec4 gather() {
    vec4 falling = tap(7) - tap(0);
    vec4 rising = tap(2) - tap(5);
    vec4 left = tap(3);
    vec4 right = tap(4);
    vec3 across = falling.rgb + rising.rgb + 2.0 * (right.rgb - left.rgb);
    vec3 down = falling.rgb - rising.rgb + 2.0 * (tap(6).rgb - tap(1).rgb);
    // No varying is left for the pixel itself.
    float alpha = min(left.a, right.a);
    return vec4(min(sqrt(across * across + down * down), alpha), alpha);
}
