vec4 apply(vec4 colour) {
    return abs(READ0(AT(0)).a - 0.5) < 0.45 ? colour : vec4(0.0);
}
