vec4 apply(vec4 backdrop) {
    vec4 layer = SCRIM_TAP(0);
    return layer + backdrop * (1.0 - layer.a);
}
