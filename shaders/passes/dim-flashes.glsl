// The first half of the mask's release holds the dimming until the next flash.
vec4 apply(vec4 colour) {
    return vec4(colour.rgb * (1.0 - depth * min(2.0 * READ0(AT(0)).a, 1.0)), colour.a);
}
