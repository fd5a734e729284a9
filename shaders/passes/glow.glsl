vec4 apply(vec4 light) {
    return light * gain;
}
