vec4 source() {
    return SCRIM_TAP(0);
}
