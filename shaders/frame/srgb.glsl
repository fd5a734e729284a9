// A channel at a time, or Mali-400 runs out of registers.
float scrim_light_of(float level) {
    return level > 0.04045 ? pow((level + 0.055) / 1.055, 2.4) : level / 12.92;
}

float scrim_level_of(float light) {
    return light > 0.0031308 ? 1.055 * pow(light, 1.0 / 2.4) - 0.055 : light * 12.92;
}

vec3 scrim_light_of(vec3 level) {
    return vec3(scrim_light_of(level.r), scrim_light_of(level.g), scrim_light_of(level.b));
}

vec3 scrim_level_of(vec3 light) {
    return vec3(scrim_level_of(light.r), scrim_level_of(light.g), scrim_level_of(light.b));
}

// WCAG's relative luminance.
float scrim_luminance(vec3 light) {
    return dot(light, vec3(0.2126, 0.7152, 0.0722));
}
