// Each side is the black or white to go towards, the luminance to reach, and the grey that has it.
vec4 apply(vec4 colour) {
    float before = scrim_luminance(scrim_light_of(colour.rgb));
    vec3 side = before < parting ? dark_side : light_side;
    float sense = 2.0 * side.x - 1.0;
    if (sense * (side.y - before) <= 0.0) {
        return colour;
    }
    // Mixing levels keeps the hue, and comes close. Mixing light then lands on the luminance.
    float grey = scrim_level_of(before);
    float share = clamp(abs(side.z - grey) / max(abs(side.x - grey), 0.001), 0.0, 1.0);
    vec3 light = scrim_light_of(mix(colour.rgb, side.xxx, share));
    float after = scrim_luminance(light);
    light += (side.x - light) * (sense * (side.y - after) / max(abs(side.x - after), 0.0001));
    return vec4(scrim_level_of(light), colour.a);
}
