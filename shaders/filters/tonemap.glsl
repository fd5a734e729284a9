// @about Raises the exposure in linear light, and rolls the highlights off instead of clipping them.
// @kind pixel
// @param exposure number default=2 min=0.01 max=64 -- Multiplies the light.
// @param curve keyword default=reinhard choices=reinhard|filmic -- Reinhard's keeps white white; filmic is Narkowicz's fit of ACES.
// @param amount number default=1 min=0 max=1 neutral=0 clamp -- How much of the effect.
// @example tonemap(4)

vec3 decoded(vec3 level) {
    return mix(level / 12.92, pow((level + 0.055) / 1.055, vec3(2.4)), step(0.04045, level));
}

vec3 encoded(vec3 light) {
    return mix(light * 12.92, 1.055 * pow(max(light, 0.001), vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
}

vec4 apply(vec4 colour) {
    vec3 light = decoded(colour.rgb);
    vec3 raised = light * exposure;
    vec3 rolled = curve == curve_reinhard
        ? (raised + light * light) / (1.0 + raised)
        : raised * (2.51 * raised + 0.03) / (raised * (2.43 * raised + 0.59) + 0.14);
    return vec4(mix(colour.rgb, encoded(min(rolled, 1.0)), amount), colour.a);
}
