#include "compositor/shell/toplevel.hpp"

#include "compositor/shell/desktop.hpp"

#include <cmath>

namespace scrim {
namespace {

/// A side of 0 is left to the client.
bool has_size(const Box& geometry, Size asked) {
    return (asked.width == 0 || asked.width == geometry.width) &&
           (asked.height == 0 || asked.height == geometry.height);
}

} // namespace

void Toplevel::start() {
    const auto identify = [this] { desktop_.identify(*this); };
    listeners_.on(toplevel_.events.set_app_id, identify);
    listeners_.on(toplevel_.events.set_title, identify);
    listeners_.on(toplevel_.events.set_parent, [this] { desktop_.rearrange(); });
    // Each of these must be answered with a configure, even if the answer is no.
    const auto answer = [this] {
        sent_.reset();
        note_chosen_output();
        desktop_.rearrange();
    };
    listeners_.on(toplevel_.events.request_maximize, answer);
    listeners_.on(toplevel_.events.request_fullscreen, answer);
    listeners_.on(toplevel_.base->events.configure, [this] {
        if (reminder_ == Reminder::Due) {
            reminder_ = Reminder::OwnSizeSent;
            desktop_.rearrange();
        }
    });
    note_chosen_output();
    wlr::follow(listeners_, *toplevel_.base, role_events([this] {
                    sent_.reset();
                    first_buffer_seen_ = false;
                    reminder_ = Reminder::None;
                }));
}

void Toplevel::note_chosen_output() {
    if (toplevel_.requested.fullscreen && toplevel_.requested.fullscreen_output != nullptr) {
        chosen_output_ = toplevel_.requested.fullscreen_output;
    }
}

void Toplevel::output_gone(const wlr_output& output) {
    chosen_output_ = chosen_output_ == &output ? nullptr : chosen_output_;
}

WindowIdentity Toplevel::identity() const {
    WindowIdentity identity = Window::identity();
    identity.app_id = sandbox_app_id_.value_or(client_text(toplevel_.app_id));
    identity.title = client_text(toplevel_.title);
    return identity;
}

Window* Toplevel::parent() const {
    const wlr_surface* parent = wlr::parent_of(toplevel_);
    return parent != nullptr && parent->data != nullptr ? record_of(*parent).window : nullptr;
}

void Toplevel::arrange(const WindowLook& look, Room& room, bool focused) {
    const bool fullscreen = toplevel_.requested.fullscreen;
    const bool is_free = !look.x && !look.y && (parent() == nullptr || fullscreen);
    fills_output_ = fullscreen && is_free && !look.width && !look.height;
    const Box area = fullscreen ? room.whole : room.usable;

    wlr::ToplevelState state{.size = is_free ? area.size() : Size{}, .fullscreen = fullscreen};
    if (look.fit && sent_) {
        state = *sent_;
    } else if (!look.fit) {
        state.size = {static_cast<int>(std::lround(look.width.value_or(state.size.width))),
                      static_cast<int>(std::lround(look.height.value_or(state.size.height)))};
        state.maximized = is_free && !look.width && !look.height && !fullscreen;
        // Tiled, so that a terminal takes the exact size and a toolkit drops its shadow.
        state.tiled = state.size.width > 0 && state.size.height > 0;
    }
    state.activated = focused;
    if (is_mapped() && !std::exchange(first_buffer_seen_, true) &&
        !has_size(geometry(), state.size)) {
        reminder_ = Reminder::Due;
    }
    if (is_configurable() && (state != sent_ || reminder_ != Reminder::None)) {
        sent_ = state;
        // mpv ignores its first size, and then any that equals the one before.
        state.size = reminder_ == Reminder::Due ? geometry().size() : state.size;
        reminder_ = reminder_ == Reminder::Due ? Reminder::Due : Reminder::None;
        wlr::configure(toplevel_, state);
    }

    // With no geometry set it grows with its subsurfaces, which must not push the window about.
    const bool steadied = toplevel_.base->current.geometry.width == 0 && !look.fit;
    const Point overhang = steadied ? Point{1.0 * geometry().x, 1.0 * geometry().y} : Point{};
    place(look, centred_in(area), overhang);
}

} // namespace scrim
