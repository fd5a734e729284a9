// @kind warp
// @param distance-px length default=4 min=0 max=16 neutral=0
// @param turn angle default=0
// @param speed number default=0 min=0 max=4
// @reach 2 * distance-px + 1
// @animated speed
// @confined

vec2 warp(vec2 position) {
    return position + distance_px * cos(6.2831853 * time) * vec2(cos(turn), sin(turn));
}
