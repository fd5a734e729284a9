void main() {
#ifdef SCRIM_FETCH
    // Mesa 25.0 fetches only zeros in a shader that writes gl_FragColor.
    gl_FragData[0] = SCRIM_COLOUR;
#else
    gl_FragColor = SCRIM_COLOUR;
#endif
}
