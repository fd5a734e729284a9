vec3 scrim_light_of(vec3 level) {
    return mix(level / 12.92, pow((level + 0.055) / 1.055, vec3(2.4)), step(0.04045, level));
}

vec3 scrim_level_of(vec3 light) {
    return mix(light * 12.92, 1.055 * pow(max(light, 0.001), vec3(1.0 / 2.4)) - 0.055,
               step(0.0031308, light));
}

// WCAG's relative luminance.
float scrim_luminance(vec3 light) {
    return dot(light, vec3(0.2126, 0.7152, 0.0722));
}
