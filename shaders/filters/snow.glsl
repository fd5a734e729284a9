// @about Falling snow.
// @kind pixel
// @param amount number default=0.8 min=0 max=1 neutral=0 clamp -- How white the flakes are.
// @param spacing length default=48 min=8 max=512 discrete -- Between the nearest flakes.
// @param speed number default=0.15 min=0 max=10 -- In a second, the flakes fall eight spacings times this.
// @animated speed
// @example snow(0.9, spacing=32px)

// One flake to a cell. The cells repeat after eight rows, so the fall has no seam.
float flake(vec2 position) {
    vec2 cell = floor(position);
    vec2 seed = fract(vec2(mod(cell.x, 32.0) * 0.618, mod(cell.y, 8.0) * 0.382) + 0.31);
    vec2 chance = fract(seed.x * vec2(7.13, 11.71) + seed.y * vec2(13.37, 5.29) + seed.x * seed.y * 17.0);
    float sway = abs(fract(2.0 * time + chance.y) - 0.5) - 0.25;
    vec2 centre = 0.25 + 0.5 * chance + vec2(0.4 * sway, 0.0);
    return 1.0 - smoothstep(0.03, 0.1, distance(position - cell, centre));
}

vec4 apply(vec4 colour) {
    vec2 position = place() * (size() / spacing);
    vec2 fall = vec2(0.0, 8.0 * time);
    float cover = max(flake(position - fall), 0.6 * flake(position.xy * 1.7 + 3.3 - fall));
    return vec4(mix(colour.rgb, vec3(1.0), amount * cover), colour.a);
}
