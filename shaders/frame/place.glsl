// From 0 to 1 across the window, region or output.
vec2 place() {
    return AT(TAPS);
}

// In logical pixels.
vec2 size() {
    return scrim_size;
}
