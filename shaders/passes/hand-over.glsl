vec4 apply(vec4 colour) {
    return mix(colour, READ0(AT(0)), clamp(AT(1).x, 0.0, 1.0));
}
