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
        wlr::forget_old_configures(*toplevel_.base);
        if (reminder_ == Reminder::Due) {
            reminder_ = Reminder::OwnSizeSent;
            desktop_.rearrange();
        }
    });
    note_chosen_output();
    wlr::follow(listeners_, *toplevel_.base, role_events([this] {
                    sent_.reset();
                    own_size_.reset();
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
    identity.app_id = app_id_or(toplevel_.app_id);
    identity.title = client_text(toplevel_.title);
    return identity;
}

Window* Toplevel::parent() const {
    const wlr_surface* parent = wlr::parent_of(toplevel_);
    return parent != nullptr && parent->data != nullptr ? record_of(*parent).window : nullptr;
}

Size Toplevel::size_to_fit(Size area) {
    const Size now = is_mapped() ? geometry().size() : Size{};
    const auto fits = [&](Size size) { return Box::of(area).contains(Box::of(size)); };
    if (!fits(now)) {
        const Size before = own_size_.value_or(now);
        own_size_ =
            Size{now.width > area.width ? std::max(now.width, before.width) : before.width,
                 now.height > area.height ? std::max(now.height, before.height) : before.height};
    } else if (own_size_ == now) {
        own_size_.reset();
    }
    // Both sides, since Qt passes over a size with a side of 0.
    return own_size_ ? intersection(Box::of(*own_size_), Box::of(area)).size() : Size{};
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
    const bool is_plain_dialog =
        !is_free && !look.x && !look.y && !look.width && !look.height && !look.fit && !look.crop;
    if (is_plain_dialog) {
        state.size = size_to_fit(area.size());
    }
    state.activated = focused;
    state.suspended = is_suspended;
    state.bounds = look.fit ? state.bounds : area.size();
    state = wlr::as_heard_by(toplevel_, state);
    if (is_mapped() && !std::exchange(first_buffer_seen_, true) && !is_plain_dialog &&
        !has_size(geometry(), state.size)) {
        reminder_ = Reminder::Due;
    }
    if (is_configurable() && (state != sent_ || reminder_ != Reminder::None) && client_keeps_up()) {
        sent_ = state;
        // mpv ignores its first size, and then any that equals the one before.
        state.size = reminder_ == Reminder::Due ? geometry().size() : state.size;
        reminder_ = reminder_ == Reminder::Due ? Reminder::Due : Reminder::None;
        wlr::configure(toplevel_, state);
    }

    const Box least{0, 0, static_cast<int>(toplevel_.current.min_width),
                    static_cast<int>(toplevel_.current.min_height)};
    if (is_plain_dialog && own_size_ && !Box::of(area.size()).contains(least)) {
        // It has said that it cannot be that small, and its buttons must be in reach.
        const Size box = intersection(Box::of(geometry().size()), Box::of(area.size())).size();
        place({.width = box.width, .height = box.height, .fit = true, .fit_mode = FitMode::Contain},
              centred_in(area));
        return;
    }
    // With no geometry set it grows with its subsurfaces, which must not push the window about.
    const bool steadied = toplevel_.base->current.geometry.width == 0 && !look.fit;
    const Point overhang = steadied ? Point{1.0 * geometry().x, 1.0 * geometry().y} : Point{};
    place(look, centred_in(area), overhang);
}

} // namespace scrim
