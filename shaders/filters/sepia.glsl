// @about CSS sepia: the brown of an old photograph.
// @kind pixel
// @param amount number default=1 min=0 max=1 neutral=0 clamp -- How much of the effect.
// @example sepia(0.8)

vec4 apply(vec4 colour) {
    vec3 toned = vec3(dot(colour.rgb, vec3(0.393, 0.769, 0.189)),
                      dot(colour.rgb, vec3(0.349, 0.686, 0.168)),
                      dot(colour.rgb, vec3(0.272, 0.534, 0.131)));
    return vec4(mix(colour.rgb, toned, amount), colour.a);
}
