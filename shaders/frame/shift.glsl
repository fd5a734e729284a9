// How far a warp moves the read, in texture coordinates. It runs per pixel or per vertex.
vec2 shift() {
    vec2 here = place() * size();
    vec2 there = warp(here);
    vec2 rim = vec2(0.5 / scrim_scale);
    there = mix(there, clamp(there, rim, size() - rim), scrim_confined);
    return clamp((there - here) * scrim_scale, -scrim_reach, scrim_reach) * texel0;
}
