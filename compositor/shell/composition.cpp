#include "compositor/shell/composition.hpp"

#include "compositor/shell/mirroring.hpp"
#include "compositor/shell/mirrors.hpp"
#include "compositor/shell/snapshot.hpp"

namespace scrim {

Scene mirrored_on(const Output& output, const Policy& policy, Scene source) {
    Scene mirror{.size = output.pixels(),
                 .scale = output.scale(),
                 .background = output.rule().background.value_or(Colour{}),
                 .content = policy.output_effect(output.name()),
                 .dither_to = output.low_depth(),
                 .seconds = source.seconds};
    fit_windows_into(mirror, std::move(source));
    return mirror;
}

Snapshot composition_of(Desktop& desktop, Gpu& gpu, Fades& fades, const Output& output) {
    const Output& source = source_of(output, desktop.outputs());
    Snapshot snapshot = snapshot_of(desktop, gpu, source);
    fades.apply(source, snapshot);
    if (&source == &output) {
        return snapshot;
    }
    snapshot.scene = mirrored_on(output, desktop.policy(), std::move(snapshot.scene));
    // Two outputs that both answered would make a client draw twice as often.
    if (pacing_output(source, desktop.outputs()) != &output) {
        snapshot.surfaces.clear();
    }
    return snapshot;
}

} // namespace scrim
