vec4 apply(vec4 colour) {
    return min(colour, colour.a);
}
