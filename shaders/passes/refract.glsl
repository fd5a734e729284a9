// Snell's law on a bevel that is flat at 0 and steepest at 1, where this gives 1.
float deflection(float along) {
    along = clamp(along, 0.0, 1.0);
    vec2 sines = along * along * vec2(0.9, 0.9 / 1.5);
    vec2 cosines = sqrt(1.0 - sines * sines);
    return (sines.x * cosines.y - cosines.x * sines.y) /
           (0.5159 * (cosines.x * cosines.y + sines.x * sines.y));
}

vec4 through_glass(vec2 shift) {
    vec4 middle = READ0(AT(0) + shift);
    return vec4(READ0(AT(0) + shift * (1.0 - dispersion)).r, middle.g,
                READ0(AT(0) + shift * (1.0 + dispersion)).b, middle.a);
}

// AT(1) and AT(2) are distances past the centres of the bevel's corners, in its radii.
vec4 source() {
    vec2 arm = max(AT(2), 0.0) - max(AT(1), 0.0);
    vec2 outward = arm / max(length(arm), 0.001);
    float along = 1.0 + (length(arm) - 1.0) * bevel_radius / width;
    // The bevel squeezes the picture, so one read to a pixel would sparkle.
    float quarter = 0.25 / width;
    vec2 shift = -outward * bend * texel0;
    vec4 colour = 0.5 * (through_glass(shift * deflection(along - quarter)) +
                         through_glass(shift * deflection(along + quarter)));

    vec2 past = (max(AT(1), AT(2)) - 1.0) * bevel_radius + corner_radius;
    float depth = max(corner_radius - length(max(past, 0.0)) - min(max(past.x, past.y), 0.0), 0.0);
    // The light glints where it enters, and less where it leaves.
    float facing = dot(outward, light);
    float glint = 0.15 + facing * facing * (facing > 0.0 ? 0.85 : 0.5);
    float line = 1.0 - smoothstep(0.5 * scale, 2.5 * scale, depth);
    float sheen = max(1.0 - depth / width, 0.0);
    float shine = rim * glint * (line + 0.35 * sheen * sheen * sheen);
    return mix(colour, vec4(colour.a), min(shine, 1.0));
}
