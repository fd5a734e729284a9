// A step's first input, when that is YUV with each plane in a texture of its own.
uniform sampler2D scrim_texture0;
uniform sampler2D scrim_cb_texture;
#if SCRIM_CHROMA_TEXTURES == 2
uniform sampler2D scrim_cr_texture;
#endif
uniform vec4 scrim_sample_weights[3];
uniform vec3 scrim_to_rgb[3];
uniform SCRIM_FINE vec4 scrim_to_chroma;
uniform SCRIM_FINE vec4 scrim_chroma_limits;

vec4 scrim_rgb(SCRIM_FINE vec2 scrim_luma_uv, SCRIM_FINE vec2 scrim_chroma_uv) {
    vec4 scrim_texel = texture2D(scrim_cb_texture, scrim_chroma_uv);
    vec3 scrim_sum = scrim_to_rgb[0] + scrim_to_rgb[1] * dot(scrim_texel, scrim_sample_weights[1]);
#if SCRIM_CHROMA_TEXTURES == 2
    scrim_texel = texture2D(scrim_cr_texture, scrim_chroma_uv);
#endif
    scrim_sum += scrim_to_rgb[2] * dot(scrim_texel, scrim_sample_weights[2]);
    scrim_sum += dot(texture2D(scrim_texture0, scrim_luma_uv), scrim_sample_weights[0]);
    return vec4(clamp(scrim_sum, 0.0, 1.0), 1.0);
}

SCRIM_FINE vec2 scrim_chroma_at(SCRIM_FINE vec2 scrim_luma_uv) {
    return clamp(scrim_luma_uv * scrim_to_chroma.xy + scrim_to_chroma.zw, scrim_chroma_limits.xy,
                 scrim_chroma_limits.zw);
}

#define READ0(uv) scrim_rgb(uv, scrim_chroma_at(uv))
