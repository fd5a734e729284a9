// In levels: the last extreme of the luminance, and the ticks that are left of the last rise, the
// last fall and the alarm. The alarm starts when a change comes before the last of its kind is over.
vec4 source() {
    float now = 0.0;
    for (int i = 0; i < TAPS - 1; ++i) {
        now += READ0(AT(i)).r * weights[i];
    }
    now = floor(now * 255.0 + 0.5);
    vec4 past = floor(READ1(AT(TAPS - 1)) * 255.0 + 0.5);
    vec3 left = max(past.gba - ticks, 0.0);

    float direction = sign(left.x - left.y);
    float change = now - past.r;
    float extreme = direction * change > 0.0 ? now : past.r;
    if (direction == 0.0) {
        extreme += clamp(change, -ticks, ticks);
    }
    if (abs(change) >= swing && direction * change <= 0.0) {
        vec2 kind = change > 0.0 ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
        left.z = dot(left.xy, kind) > 0.0 ? period : left.z;
        // The other kind must stay the older, even within one tick.
        left.xy = mix(min(left.xy, period - 1.0), vec2(period), kind);
        extreme = now;
    }
    return vec4(extreme, left) / 255.0;
}
