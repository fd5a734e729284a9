// @about CSS hue-rotate: turns each colour around the colour wheel.
// @kind pixel
// @param angle angle default=0 neutral=0 -- How far to turn.
// @example hue-rotate(120deg)

vec4 apply(vec4 colour) {
    float luma = dot(colour.rgb, vec3(0.213, 0.715, 0.072));
    vec3 across = vec3(dot(colour.rgb, vec3(-0.213, -0.715, 0.928)),
                       dot(colour.rgb, vec3(0.143, 0.140, -0.283)),
                       dot(colour.rgb, vec3(-0.787, 0.715, 0.072)));
    return vec4(luma + cos(angle) * (colour.rgb - luma) + sin(angle) * across, colour.a);
}
