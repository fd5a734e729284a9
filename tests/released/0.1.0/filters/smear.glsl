// @kind neighbourhood
// @taps 0,0 1.5,0
// @reach 4
// @animated

vec4 gather() {
    vec4 sum = tap(0) + tap(1);
    for (int i = 1; i <= 2; i++) {
        sum += fetch(vec2(float(i) * pixel(), min(time, 1.0) / size().y));
    }
    return sum / 4.0;
}
