vec4 apply(vec4 colour) {
    return READ0(AT(0)).a < 0.998 ? colour : vec4(0.0);
}
