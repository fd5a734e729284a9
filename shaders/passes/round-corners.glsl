vec4 apply(vec4 colour) {
    vec2 from_centre = max(max(AT(0), AT(1)), 0.0);
    return colour * clamp((1.0 - length(from_centre)) * radius + 0.5, 0.0, 1.0);
}
