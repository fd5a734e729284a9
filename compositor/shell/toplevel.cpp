#include "compositor/shell/toplevel.hpp"

#include "compositor/shell/desktop.hpp"

#include <cmath>

namespace scrim {

void Toplevel::start() {
    const auto identify = [this] { desktop_.identify(*this); };
    listeners_.on(toplevel_.events.set_app_id, identify);
    listeners_.on(toplevel_.events.set_title, identify);
    listeners_.on(toplevel_.events.set_parent, [this] { desktop_.rearrange(); });
    // Each of these must be answered with a configure, even if the answer is no.
    const auto answer = [this] {
        sent_.reset();
        desktop_.rearrange();
    };
    listeners_.on(toplevel_.events.request_maximize, answer);
    listeners_.on(toplevel_.events.request_fullscreen, answer);
    wlr::follow(listeners_, *toplevel_.base, role_events([this] { sent_.reset(); }));
}

WindowIdentity Toplevel::identity() const {
    WindowIdentity identity = Window::identity();
    identity.app_id = client_text(toplevel_.app_id);
    identity.title = client_text(toplevel_.title);
    return identity;
}

Window* Toplevel::parent() const {
    const wlr_surface* parent = wlr::parent_of(toplevel_);
    return parent != nullptr && parent->data != nullptr ? record_of(*parent).window : nullptr;
}

void Toplevel::arrange(const WindowLook& look, Room& room, bool focused) {
    const bool is_free = !look.x && !look.y && parent() == nullptr;
    const bool fullscreen = toplevel_.requested.fullscreen;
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
    if (is_configurable() && state != sent_) {
        sent_ = state;
        wlr::configure(toplevel_, state);
    }

    // With no geometry set it grows with its subsurfaces, which must not push the window about.
    std::optional<WindowLook> steadied;
    if (const Box own = geometry();
        toplevel_.base->current.geometry.width == 0 && !look.fit && (own.x < 0 || own.y < 0)) {
        steadied = look;
        steadied->x = look.x ? std::optional(*look.x + own.x) : std::nullopt;
        steadied->y = look.y ? std::optional(*look.y + own.y) : std::nullopt;
    }
    place(steadied ? *steadied : look, [&](Size size) {
        const auto centred = [](int start, int space, int length) {
            return start + std::floor(std::max(space - length, 0) / 2.0);
        };
        return Point{centred(area.x, area.width, size.width),
                     centred(area.y, area.height, size.height)};
    });
}

} // namespace scrim
