// @about Sharpens. At 1 it is the kernel 0 -1 0 / -1 5 -1 / 0 -1 0.
// @kind neighbourhood
// @param amount number default=1 min=0 max=8 neutral=0 -- How much of the effect.
// @taps 0,0 0,-1 -1,0 1,0 0,1
// @reach 1
// @example sharpen(0.8)

vec4 gather() {
    vec4 centre = tap(0);
    vec4 curve = 4.0 * centre - tap(1) - tap(2) - tap(3) - tap(4);
    // Less what alpha's own curve explains, or a window's edge would get a bright line.
    vec3 detail = curve.rgb - centre.rgb * (curve.a / max(centre.a, 0.004));
    return vec4(min(centre.rgb + amount * detail, centre.a), centre.a);
}
