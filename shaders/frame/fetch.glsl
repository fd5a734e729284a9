// The premultiplied colour at an offset in logical pixels.
vec4 fetch(vec2 offset) {
    return READ0(AT(0) + clamp(offset * scrim_scale, -scrim_reach, scrim_reach) * texel0);
}

// The logical size of one real pixel.
float pixel() {
    return 1.0 / scrim_scale;
}

// The premultiplied colour at one of the offsets of `@taps`.
#define tap(i) READ0(AT(i))
