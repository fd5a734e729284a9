float largest(vec3 colour) {
    return max(colour.r, max(colour.g, colour.b));
}

float luma(vec3 colour) {
    return dot(colour, vec3(0.2126, 0.7152, 0.0722));
}

// Black or grey under a pixel of the window that would look like the shape near it. A partial shade
// would not do: it could bring another ground to just that colour.
vec4 apply(vec4 ground) {
    vec4 shape = READ0(AT(0));
    vec4 own = READ1(AT(1));
    // A shape's soft edge is meant to be nearer to its colour. A plate of another colour is not.
    float share = own.a / max(shape.a, 0.5);
    float needed = least_gap * (1.0 - share) + largest(abs(own.rgb - shape.rgb * share));
    bool is_beside = shape.a - own.a > 0.25;

    // The ground that would hide the shape. Under a punched hole there may be any colour.
    vec4 extra = shape - own;
    vec3 hiding = extra.rgb / max(extra.a, 0.25);
    vec3 worst = clamp(hiding, ground.rgb, ground.rgb + (1.0 - ground.a));
    vec3 gap = (worst - hiding) * extra.a;
    vec3 over_black = extra.rgb + worst * (1.0 - shape.a);
    bool is_dark = largest(over_black) < 0.5 * (1.0 - own.a);
    // Dark colours are hard to tell apart by their hue.
    float seen = is_dark && largest(worst) < 0.5 ? abs(luma(gap)) : largest(abs(gap));
    bool alike = seen < min(needed, least_gap);

    // Grey is only as light as it must be, so that it does not glare at night.
    float level = is_dark ? (luma(over_black) + lift) / max(1.0 - own.a, 0.25) : 0.0;
    return is_beside && alike ? vec4(vec3(level), 1.0) : vec4(0.0);
}
