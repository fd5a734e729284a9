void main() {
    gl_FragColor = SCRIM_COLOUR;
}
