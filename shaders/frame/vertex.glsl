// Every varying is a flat function of the target's pixels, so the fragment shader can use it
// untouched: on Mali-400 and SGX only such coordinates keep their precision.
attribute vec2 scrim_corner;
uniform vec4 scrim_clip_matrix;
uniform vec2 scrim_clip_offset;

#if SCRIM_SAMPLES > 0
varying vec2 scrim_pixel;
#elif SCRIM_COORDINATES > 0
uniform vec4 scrim_matrices[SCRIM_COORDINATES];
uniform vec2 scrim_offsets[SCRIM_COORDINATES];
varying vec2 scrim_at[SCRIM_COORDINATES];
#endif

vec2 scrim_map(vec4 matrix, vec2 offset) {
    return matrix.xy * scrim_corner.x + matrix.zw * scrim_corner.y + offset;
}

#ifdef SCRIM_MESH
attribute vec4 scrim_image;
vec2 scrim_shift();
#endif

void main() {
    gl_Position = vec4(scrim_map(scrim_clip_matrix, scrim_clip_offset), 0.0, 1.0);
#if SCRIM_SAMPLES > 0
    scrim_pixel = scrim_corner;
#elif SCRIM_COORDINATES > 0
    for (int i = 0; i < SCRIM_COORDINATES; ++i) {
        scrim_at[i] = scrim_map(scrim_matrices[i], scrim_offsets[i]);
    }
#endif
#ifdef SCRIM_MESH
    scrim_at[0] = scrim_map(scrim_matrices[0], scrim_offsets[0]) + scrim_shift();
#endif
}
