// @about A pixel filter.
// @kind pixel
// @param amount number default=1 min=0 max=1 neutral=0 clamp -- How much.
// @param shade colour default="rgb(0 0 128)" -- Towards what.
// @param style keyword default=hard choices=hard|soft discrete -- How.
// @param mask image default=none -- Where not.
// @changes-alpha
// @only-on output window backdrop surround
// @no-regions
// @example tint(0.5)

#define HALF 0.5

vec4 apply(vec4 colour) {
    float weight = amount * (style == style_soft ? HALF : 1.0) * (1.0 - mask(place()).a);
    return mix(colour, shade, weight);
}
