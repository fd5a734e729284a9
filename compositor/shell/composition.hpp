#pragma once

#include "compositor/shell/fades.hpp"

namespace scrim {

/// The scene of a mirror, from that of its source.
Scene mirrored_on(const Output& output, const Policy& policy, Scene source);

/// Puts together what the outputs show, and notes on each window whether any of it is in that.
class Composer {
public:
    Composer(Desktop& desktop, Gpu& gpu, Fades& fades)
        : desktop_(desktop), gpu_(gpu), fades_(fades) {}

    /// Its windows, or its source's if it is a mirror, as they were last arranged.
    Snapshot composition_of(Output& output);
    /// Brings `Window::is_covered` up to date before the next frames do.
    void note_occlusion();

private:
    Snapshot windows_on(const Output& source);
    /// Also takes the surfaces of those that are not seen out of the snapshot's.
    void note_occlusion(const Output& source, Snapshot& snapshot);

    Desktop& desktop_;
    Gpu& gpu_;
    Fades& fades_;
    LogOnce log_once_;
};

} // namespace scrim
