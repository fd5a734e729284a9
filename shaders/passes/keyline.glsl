// Black, where a clear pixel would look like the lit one near it. A partial shade would not do:
// it could bring a brighter ground to just that colour.
vec4 apply(vec4 ground) {
    vec4 light = READ0(AT(0));
    vec3 gap = abs(light.rgb - ground.rgb * light.a);
    bool alike = light.a > 0.25 && max(gap.r, max(gap.g, gap.b)) < least_gap;
    return vec4(0.0, 0.0, 0.0, alike && READ1(AT(1)).a < 0.002 ? 1.0 : 0.0);
}
