#include "compositor/planes/refusal.hpp"

namespace scrim {

std::string_view reason_for(Refusal refusal) {
    switch (refusal) {
    case Refusal::NoPlanes:
        return "the output has no atomic DRM planes";
    case Refusal::SwitchedOff:
        return "planes are switched off under [render]";
    case Refusal::Captured:
        return "the screen is being captured";
    case Refusal::Dithered:
        return "the output is dithered";
    case Refusal::PunchThrough:
        return "a window has punch-through";
    case Refusal::OutputEffect:
        return "the output has an effect";
    case Refusal::NotDmabuf:
        return "its buffer is not a dma-buf";
    case Refusal::Still:
        return "it is not video, and does not redraw itself whole";
    case Refusal::Hidden:
        return "none of it shows as it is";
    case Refusal::Translucent:
        return "it is translucent";
    case Refusal::Turned:
        return "its buffer is not turned as the display is";
    case Refusal::OwnEffect:
        return "it has a content effect";
    case Refusal::SurroundAbove:
        return "the surround of a window above filters it";
    case Refusal::Format:
        return "no plane takes its format and modifier";
    case Refusal::Encoding:
        return "no plane for its format can be told its matrix and range";
    case Refusal::NoPlaneLeft:
        return "no planes are left for it and for what lies above it";
    case Refusal::ByDisplay:
        return "the display refused it";
    case Refusal::NotYet:
        break;
    }
    return "it is only now going on a plane";
}

} // namespace scrim
