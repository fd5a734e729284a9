vec4 source() {
    return READ0(clamp(AT(0), limits.xy, limits.zw));
}
