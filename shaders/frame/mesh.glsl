vec2 scrim_shift() {
    return step0xshift();
}
