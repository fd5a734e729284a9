// Each frame closes the gap by at least one level. Rounding alone would stall, and leave a ghost.
vec4 source() {
    vec4 present = READ0(AT(0));
    vec4 gap = (READ1(AT(1)) - present) * 255.0;
    vec4 levels = floor(abs(gap) + 0.5);
    vec4 kept = clamp(floor(levels * weight + 0.499), vec4(0.0), max(levels - 1.0, 0.0));
    return present + sign(gap) * kept / 255.0;
}
