#pragma once

#include <string_view>

namespace scrim {

/// Why a layer is drawn by the GPU, and not shown by a display plane. The later ones got further.
enum class Refusal {
    // These hold for a whole output.
    NoPlanes,
    SwitchedOff,
    Captured,
    Dithered,
    PunchThrough,
    OutputEffect,
    // These hold for one layer.
    NotDmabuf,
    Still,
    Hidden,
    Translucent,
    Turned,
    OwnEffect,
    SurroundAbove,
    Format,
    Encoding,
    NoPlaneLeft,
    ByDisplay,
    NotYet,
};

/// A clause that can follow "since".
std::string_view reason_for(Refusal refusal);

} // namespace scrim
