vec4 apply(vec4 glow) {
    return vec4(glow.rgb + READ0(AT(0)).rgb * (1.0 - glow.a), 1.0);
}
