vec4 apply(vec4 colour) {
    return vec4(dot(rows[0], colour), dot(rows[1], colour), dot(rows[2], colour),
                dot(rows[3], colour)) + offset;
}
