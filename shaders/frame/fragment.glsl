#ifdef SCRIM_EXTERNAL
#extension GL_OES_EGL_image_external : require
#endif
#ifdef SCRIM_FETCH
#extension GL_EXT_shader_framebuffer_fetch : require
#endif

#ifdef GL_FRAGMENT_PRECISION_HIGH
#define SCRIM_FINE highp
#else
#define SCRIM_FINE mediump
#endif

#ifdef SCRIM_PRECISE
precision SCRIM_FINE float;
precision SCRIM_FINE sampler2D;
#else
precision mediump float;
precision mediump sampler2D;
#endif

#if SCRIM_SAMPLES > 0
vec2 scrim_at[SCRIM_COORDINATES];
#elif SCRIM_COORDINATES > 0
varying SCRIM_FINE vec2 scrim_at[SCRIM_COORDINATES];
#endif

// Glow is light with no alpha of its own. It gets the least alpha that can carry it.
vec4 scrim_straight(vec4 colour) {
    float alpha = max(max(colour.r, colour.g), max(colour.b, colour.a));
    return vec4(colour.rgb / max(alpha, 0.0001), alpha);
}

vec4 scrim_premultiplied(vec4 colour) {
    return vec4(colour.rgb * colour.a, colour.a);
}

vec4 scrim_opaque(vec4 colour) {
    return vec4(colour.rgb, 1.0);
}

vec4 scrim_clamped(vec4 colour) {
    return clamp(colour, 0.0, 1.0);
}
