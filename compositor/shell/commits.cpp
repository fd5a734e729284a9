#include "compositor/shell/commits.hpp"

#include "compositor/shell/mirrors.hpp"
#include "compositor/wlr/renderer.hpp"

namespace scrim {

Commits::Commits(wl_event_loop* loop, wlr_compositor& compositor, Desktop& desktop,
                 int largest_buffer)
    : desktop_(desktop), surfaces_(compositor, largest_buffer,
                                   {[this](wlr_surface& surface) { committed(surface); },
                                    [this](wlr_surface& surface) { withdrawn(surface); }}),
      unseen_(loop, desktop, surfaces_) {}

Output* Commits::output_showing(wlr_surface& surface) const {
    const Window* window = window_of(surface);
    const bool shown = window != nullptr && window->is_mapped() && window->output != nullptr &&
                       pacing_output(*window->output, desktop_.outputs()) != nullptr &&
                       !window->is_withheld() && desktop_.policy().look(window->id()).presence > 0;
    return shown ? window->output : nullptr;
}

void Commits::committed(wlr_surface& surface) {
    if (const Region damage(&surface.buffer_damage); !damage.empty()) {
        const Box buffer{0, 0, surface.current.buffer_width, surface.current.buffer_height};
        const ClientTexture* texture = wlr::texture_of(surface);
        const Affine to_texels = texture != nullptr ? texture->row_order() : Affine{};
        const Region texels = (damage & buffer).mapped([&](const Box& box) {
            return rounded(to_texels(rect_of(box)));
        });
        // To every output, since it may be about to move.
        for (const auto& output : desktop_.outputs()) {
            output->presenter().damage(record_of(surface).id, texels);
        }
    }
    Window* window = window_of(surface);
    if (wlr::brought_a_buffer(surface) && window != nullptr) {
        window->last_buffer_at = std::chrono::steady_clock::now();
        if (window->is_stale) {
            desktop_.rearrange();
        }
    }
    if (const Output* source = output_showing(surface)) {
        for (const auto& output : desktop_.outputs()) {
            if (&source_of(*output, desktop_.outputs()) == source) {
                output->presenter().schedule();
            }
        }
        wl_signal_emit(&desktop_.events.committed, nullptr);
    } else if (window == nullptr) {
        desktop_.outputs().schedule_frames();
    }
    if (window != nullptr && wlr::wants_frame_done(&surface)) {
        unseen_.note_waiting(*window);
    }
}

void Commits::withdrawn(wlr_surface& surface) {
    desktop_.set_overlay(surface, std::nullopt);
    desktop_.rearrange();
}

} // namespace scrim
