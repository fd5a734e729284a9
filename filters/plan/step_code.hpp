#pragma once

#include <string_view>

namespace scrim {

/// The GLSL of a step: a file of shaders/passes, or with `None` only that of the step's filter.
enum class StepCode {
    None,
    AlphaMask,
    Bright,
    ColorMatrix,
    Convolve,
    DimFlashes,
    Dither,
    Fade,
    FadeDown,
    FlashAlarm,
    FlashMask,
    Framebuffer,
    Gather,
    Glow,
    GlowRamp,
    HandOver,
    Keyline,
    Legible,
    Luminance,
    Lut1d,
    Lut3d,
    Lut3dWide,
    NearestShape,
    OverLayer,
    Quantise,
    Refract,
    RoundCorners,
    Sample,
    SampleWithin,
    Shadow,
    Snow,
    Solid,
    Taps,
    Trail,
    TrailHistory,
    TranslucentMask,
    UnderLayer,
    VaryingTaps,
    Warp,
    WithinAlpha,
};

/// Its file's name, which is also what people are shown. Empty for `None`.
std::string_view name_of(StepCode code);

} // namespace scrim
