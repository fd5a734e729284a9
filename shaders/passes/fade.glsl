vec4 apply(vec4 colour) {
    return colour * opacity;
}
