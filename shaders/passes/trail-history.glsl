vec4 source() {
    vec4 present = READ1(AT(1));
    return READ0(AT(0)) + (READ2(AT(2)) - present) * weights.x +
           (READ3(AT(3)) - present) * weights.y + (READ4(AT(4)) - present) * weights.z;
}
