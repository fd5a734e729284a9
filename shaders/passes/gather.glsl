vec4 source() {
    return gather();
}
