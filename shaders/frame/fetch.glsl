// The premultiplied colour at an offset in logical pixels.
vec4 fetch(vec2 offset) {
    return READ0(AT(0) + clamp(offset * scrim_scale, -scrim_reach, scrim_reach) * texel0);
}
