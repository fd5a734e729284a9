vec4 source() {
    return colour;
}
