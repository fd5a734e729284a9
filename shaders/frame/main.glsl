#if SCRIM_SAMPLES > 0
// A footprint has more reads than there are varyings, so their coordinates are worked out here.
varying vec2 scrim_pixel;
uniform vec4 scrim_samples[SCRIM_UNIFORM_SAMPLES];
uniform float scrim_shares[SCRIM_UNIFORM_SAMPLES];
uniform vec4 scrim_mirror; // Twice its left, top, right and bottom.
uniform vec4 scrim_matrices[SCRIM_COORDINATES];
uniform vec2 scrim_offsets[SCRIM_COORDINATES];

vec4 scrim_sample(vec2 at) {
    at = min(max(at, scrim_mirror.xy - at), scrim_mirror.zw - at);
    // Between the last pixel and its mirror image, a bilinear read must give that pixel.
    at = clamp(at, 0.5 * scrim_mirror.xy + 0.5, 0.5 * scrim_mirror.zw - 0.5);
    for (int i = 0; i < SCRIM_COORDINATES; ++i) {
        scrim_at[i] = scrim_matrices[i].xy * at.x + scrim_matrices[i].zw * at.y + scrim_offsets[i];
    }
    return SCRIM_COLOUR;
}

// Fixed taps are offsets from a place that is given for each look.
#define SCRIM_PLACE(i) (scrim_pixel * scrim_samples[i].xy + scrim_samples[i].zw)
#define SCRIM_GIVEN(i) scrim_sample(SCRIM_PLACE(i)) * scrim_shares[i]
#define SCRIM_FIXED(across, down, share) scrim_sample(origin + vec2(across, down)) * share

vec4 scrim_colour() {
    vec4 sum = vec4(0.0);
    for (int look = 0; look < SCRIM_LOOKS; ++look) {
        vec2 origin = SCRIM_PLACE(look);
        sum += SCRIM_SUM;
    }
    return sum;
}
#else
#define scrim_colour() SCRIM_COLOUR
#endif

void main() {
#ifdef SCRIM_FETCH
    // Mesa 25.0 fetches only zeros in a shader that writes gl_FragColor.
    gl_FragData[0] = scrim_colour();
#else
    gl_FragColor = scrim_colour();
#endif
}
