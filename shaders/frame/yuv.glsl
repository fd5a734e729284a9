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

// A layer's colours are the same whether a filter reads them in place or from a copy.
vec4 scrim_in_levels(vec3 scrim_exact) {
    return vec4(floor(scrim_exact * 255.0 + 0.5) / 255.0, 1.0);
}

vec4 scrim_rgb(SCRIM_FINE vec2 scrim_luma_uv, SCRIM_FINE vec2 scrim_chroma_uv) {
    vec4 scrim_texel = texture2D(scrim_cb_texture, scrim_chroma_uv);
    vec3 scrim_sum = scrim_to_rgb[0] + scrim_to_rgb[1] * dot(scrim_texel, scrim_sample_weights[1]);
#if SCRIM_CHROMA_TEXTURES == 2
    scrim_texel = texture2D(scrim_cr_texture, scrim_chroma_uv);
#endif
    scrim_sum += scrim_to_rgb[2] * dot(scrim_texel, scrim_sample_weights[2]);
    scrim_sum += dot(texture2D(scrim_texture0, scrim_luma_uv), scrim_sample_weights[0]);
    return scrim_in_levels(clamp(scrim_sum, 0.0, 1.0));
}

SCRIM_FINE vec2 scrim_chroma_at(SCRIM_FINE vec2 scrim_luma_uv) {
    return clamp(scrim_luma_uv * scrim_to_chroma.xy + scrim_to_chroma.zw, scrim_chroma_limits.xy,
                 scrim_chroma_limits.zw);
}

#if SCRIM_AVERAGES && defined(GL_FRAGMENT_PRECISION_HIGH)
// The sampler would average the codes before they are clamped, so each texel is converted first.
// FP16 cannot tell a large picture's texels apart, and has to leave it to the sampler.
uniform highp vec4 scrim_luma_size; // And its reciprocal.

vec3 scrim_texel_at(highp float scrim_x, highp float scrim_y) {
    return scrim_rgb(vec2(scrim_x, scrim_y), scrim_chroma_at(vec2(scrim_x, scrim_y))).rgb;
}

vec4 scrim_bilinear(highp vec2 scrim_uv) {
    highp vec2 scrim_place =
        clamp(scrim_uv * scrim_luma_size.xy, vec2(0.5), scrim_luma_size.xy - 0.5) - 0.5;
    highp vec2 scrim_low = (floor(scrim_place) + 0.5) * scrim_luma_size.zw;
    highp vec2 scrim_high = scrim_low + scrim_luma_size.zw;
    // In a sampler's 8 bits, or the varying's last bit would decide how a mean of two rounds.
    vec2 scrim_share = floor(fract(scrim_place) * 256.0 + 0.5) / 256.0;
    vec3 scrim_upper = mix(scrim_texel_at(scrim_low.x, scrim_low.y),
                           scrim_texel_at(scrim_high.x, scrim_low.y), scrim_share.x);
    vec3 scrim_lower = mix(scrim_texel_at(scrim_low.x, scrim_high.y),
                           scrim_texel_at(scrim_high.x, scrim_high.y), scrim_share.x);
    return scrim_in_levels(mix(scrim_upper, scrim_lower, scrim_share.y));
}

#define READ0(uv) scrim_bilinear(uv)
#define SCRIM_READ_PLANES(uv, chroma_uv) scrim_bilinear(uv)
#else
#define READ0(uv) scrim_rgb(uv, scrim_chroma_at(uv))
#define SCRIM_READ_PLANES(uv, chroma_uv) scrim_rgb(uv, chroma_uv)
#endif
