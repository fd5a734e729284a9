vec4 apply(vec4 colour) {
    return vec4(colour.rgb + (READ0(AT(0)).r - 0.5) * height * colour.a, colour.a);
}
