// @about Edges: how far each channel is from the mean of its four neighbours, times four.
// @kind neighbourhood
// @taps 0,0 0,-1 -1,0 1,0 0,1
// @reach 1
// @example laplacian()

vec4 gather() {
    vec4 centre = tap(0);
    vec3 curve = 4.0 * centre.rgb - tap(1).rgb - tap(2).rgb - tap(3).rgb - tap(4).rgb;
    return vec4(min(abs(curve), centre.a), centre.a);
}
