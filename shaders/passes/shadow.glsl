vec4 apply(vec4 shape) {
    return colour * shape.a;
}
