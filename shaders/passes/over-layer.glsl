vec4 apply(vec4 glow) {
    return vec4(glow.rgb + SCRIM_TAP(0).rgb * (1.0 - glow.a), 1.0);
}
