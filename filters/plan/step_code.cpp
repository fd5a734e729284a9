#include "filters/plan/step_code.hpp"

namespace scrim {

std::string_view name_of(StepCode code) {
    switch (code) {
    case StepCode::AlphaMask:
        return "alpha-mask";
    case StepCode::Bright:
        return "bright";
    case StepCode::ColorMatrix:
        return "color-matrix";
    case StepCode::Convolve:
        return "convolve";
    case StepCode::DimFlashes:
        return "dim-flashes";
    case StepCode::Dither:
        return "dither";
    case StepCode::Fade:
        return "fade";
    case StepCode::FadeDown:
        return "fade-down";
    case StepCode::FlashAlarm:
        return "flash-alarm";
    case StepCode::FlashMask:
        return "flash-mask";
    case StepCode::Framebuffer:
        return "framebuffer";
    case StepCode::Gather:
        return "gather";
    case StepCode::Glow:
        return "glow";
    case StepCode::GlowRamp:
        return "glow-ramp";
    case StepCode::HandOver:
        return "hand-over";
    case StepCode::Keyline:
        return "keyline";
    case StepCode::Legible:
        return "legible";
    case StepCode::Luminance:
        return "luminance";
    case StepCode::Lut1d:
        return "lut-1d";
    case StepCode::Lut3d:
        return "lut-3d";
    case StepCode::Lut3dWide:
        return "lut-3d-wide";
    case StepCode::NearestShape:
        return "nearest-shape";
    case StepCode::OverLayer:
        return "over-layer";
    case StepCode::Quantise:
        return "quantise";
    case StepCode::Refract:
        return "refract";
    case StepCode::RoundCorners:
        return "round-corners";
    case StepCode::Sample:
        return "sample";
    case StepCode::SampleWithin:
        return "sample-within";
    case StepCode::Shadow:
        return "shadow";
    case StepCode::Snow:
        return "snow";
    case StepCode::Solid:
        return "solid";
    case StepCode::Taps:
        return "taps";
    case StepCode::Trail:
        return "trail";
    case StepCode::TrailHistory:
        return "trail-history";
    case StepCode::TranslucentMask:
        return "translucent-mask";
    case StepCode::UnderLayer:
        return "under-layer";
    case StepCode::VaryingTaps:
        return "varying-taps";
    case StepCode::Warp:
        return "warp";
    case StepCode::WithinAlpha:
        return "within-alpha";
    case StepCode::None:
        break;
    }
    return {};
}

} // namespace scrim
