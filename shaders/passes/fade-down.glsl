vec4 apply(vec4 colour) {
    return colour * (opacity * (1.0 - AT(0).y));
}
