vec4 source() {
    return gl_LastFragData[0];
}
