#include "compositor/shell/composition.hpp"

#include "compositor/shell/drawing_allowance.hpp"
#include "compositor/shell/mirroring.hpp"
#include "compositor/shell/mirrors.hpp"
#include "compositor/shell/occlusion.hpp"
#include "compositor/shell/snapshot.hpp"
#include "compositor/wlr/renderer.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

/// wlroots draws a cursor only on the output that it is on.
void add_cursor(const Output& source, Scene& scene) {
    if (const std::optional<wlr::ShownCursor> cursor = wlr::cursor_on(source.device())) {
        const ClientTexture& texture = *cursor->texture;
        scene.windows.push_back({.id = mirrored_cursor_id,
                                 .layers = {{.id = mirrored_cursor_id,
                                             .texture = texture.handle->get(),
                                             .size = texture.size,
                                             .channels = texture.channels,
                                             .yuv = texture.yuv,
                                             .bounds = cursor->box}},
                                 .geometry = cursor->box,
                                 .is_protected = true});
    }
}

} // namespace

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

Snapshot Composer::windows_on(const Output& source) {
    Snapshot snapshot = snapshot_under(desktop_.policy(), desktop_, gpu_, source);
    fades_.apply(source, snapshot);
    note_occlusion(source, snapshot);
    for (const int process : snapshot.overdrawn_by) {
        log_once_(fmt::format("the lowest surfaces of pid {} are left out: a window, or an "
                              "untrusted user, may draw {} surfaces and blend {} screens",
                              process, DrawingAllowance::most_layers,
                              DrawingAllowance::most_screens));
    }
    return snapshot;
}

Snapshot Composer::composition_of(Output& output) {
    const Output& source = source_of(output, desktop_.outputs());
    Snapshot snapshot = windows_on(source);
    if (&source == &output) {
        return snapshot;
    }
    add_cursor(source, snapshot.scene);
    // Nothing tells when its picture changes, and it is small.
    output.presenter().damage(mirrored_cursor_id, everywhere);
    snapshot.scene = mirrored_on(output, desktop_.policy(), std::move(snapshot.scene));
    // Two outputs that both answered would make a client draw twice as often.
    if (pacing_output(source, desktop_.outputs()) != &output) {
        snapshot.surfaces.clear();
    }
    return snapshot;
}

void Composer::note_occlusion() {
    for (const auto& output : desktop_.outputs()) {
        if (output->in_use() && !is_mirror(*output, desktop_.outputs())) {
            windows_on(*output);
        }
    }
}

void Composer::note_occlusion(const Output& source, Snapshot& snapshot) {
    const std::vector<bool> is_seen = seen_windows(snapshot.scene);
    std::unordered_set<WindowId> seen;
    for (std::size_t i = 0; i < is_seen.size(); ++i) {
        const auto window = snapshot.window_of_part.find(snapshot.scene.windows[i].id);
        if (is_seen[i] && window != snapshot.window_of_part.end()) {
            seen.insert(window->second);
        }
    }
    bool any_covered = false;
    bool changed = false;
    for (const auto& window : desktop_.windows()) {
        if (window->output == &source && window->is_mapped()) {
            const bool is_covered = !seen.contains(window->id());
            changed = std::exchange(window->is_covered, is_covered) != is_covered || changed;
            any_covered = any_covered || is_covered;
        }
    }
    if (any_covered) {
        std::erase_if(snapshot.surfaces, [](wlr_surface* surface) {
            const Window* window = window_of(*surface);
            return window != nullptr && window->is_covered;
        });
    }
    if (changed) {
        desktop_.rearrange();
    }
}

} // namespace scrim
