vec4 source() {
    return READ0(AT(0));
}
