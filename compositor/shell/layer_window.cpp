#include "compositor/shell/layer_window.hpp"

#include "compositor/shell/desktop.hpp"

#include <cmath>

namespace scrim {
namespace {

constexpr std::array z_of_layer{-2000, -1000, 1000, 2000};

/// Both the protocol's unsigned sizes and its signed margins, held to where sums cannot overflow.
int held(std::int64_t value) {
    return std::clamp(static_cast<std::int32_t>(value), -largest_coordinate, largest_coordinate);
}

/// What a layer surface asks for along one axis.
struct Axis {
    bool at_start;
    bool at_end;
    int margin_start;
    int margin_end;
    int wanted;

    int length_in(int space) const {
        return wanted > 0 ? wanted : std::max(space - margin_start - margin_end, 1);
    }
    /// It is placed by the `length` it was given, but between two anchors centred as it is `drawn`.
    double position_in(int start, int space, int length, int drawn) const {
        if (at_start && at_end) {
            return start + margin_start +
                   std::floor((space - margin_start - margin_end - drawn) / 2.0);
        }
        if (at_start || at_end) {
            return at_start ? start + margin_start : start + space - margin_end - length;
        }
        return start + std::floor((space - length) / 2.0);
    }
    /// Only a surface on one edge, and not in a corner, has a side to reserve.
    void reserve(const Axis& other, int zone, int& start, int& space) const {
        if (at_start != at_end && other.at_start == other.at_end) {
            const int taken = std::clamp(zone + (at_start ? margin_start : margin_end), 0,
                                         std::max(space - 1, 0));
            start += at_start ? taken : 0;
            space -= taken;
        }
    }
};

} // namespace

void LayerWindow::start() {
    listeners_.on(layer_.surface->events.commit, [this] {
        if (layer_.current.committed != 0) {
            desktop_.rearrange();
        }
    });
    wlr::follow(listeners_, layer_, role_events([this] { sent_.reset(); }));
}

WindowIdentity LayerWindow::identity() const {
    WindowIdentity identity = Window::identity();
    identity.is_layer = true;
    identity.layer_namespace = client_text(layer_.layer_namespace);
    return identity;
}

Box LayerWindow::geometry() const {
    return {0, 0, held(surface().current.width), held(surface().current.height)};
}

int LayerWindow::usual_z() const {
    return z_of_layer.at(layer_.current.layer);
}

std::optional<int> LayerWindow::popup_z() const {
    return z_of_layer[ZWLR_LAYER_SHELL_V1_LAYER_TOP];
}

Box LayerWindow::room_beside(const Box& area) const {
    constexpr unsigned top = ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP;
    constexpr unsigned bottom = ZWLR_LAYER_SURFACE_V1_ANCHOR_BOTTOM;
    constexpr unsigned left = ZWLR_LAYER_SURFACE_V1_ANCHOR_LEFT;
    constexpr unsigned right = ZWLR_LAYER_SURFACE_V1_ANCHOR_RIGHT;
    const unsigned anchor = layer_.current.anchor;
    const auto lies_along = [&](unsigned edge, unsigned ends) {
        return anchor == (edge | ends) || (anchor == edge && reserves_room());
    };
    const Box own = bounds();
    const Box beside =
        intersection(area, Box::between(lies_along(left, top | bottom) ? own.right() : area.x,
                                        lies_along(top, left | right) ? own.bottom() : area.y,
                                        lies_along(right, top | bottom) ? own.x : area.right(),
                                        lies_along(bottom, left | right) ? own.y : area.bottom()));
    return beside.empty() ? area : beside;
}

bool LayerWindow::takes_focus() const {
    return layer_.current.keyboard_interactive != ZWLR_LAYER_SURFACE_V1_KEYBOARD_INTERACTIVITY_NONE;
}

bool LayerWindow::holds_focus() const {
    return layer_.current.keyboard_interactive ==
               ZWLR_LAYER_SURFACE_V1_KEYBOARD_INTERACTIVITY_EXCLUSIVE &&
           layer_.current.layer >= ZWLR_LAYER_SHELL_V1_LAYER_TOP;
}

void LayerWindow::arrange(const WindowLook& look, Room& room, bool /*focused*/) {
    const wlr_layer_surface_v1_state& state = layer_.current;
    const auto anchored = [&](unsigned edge) { return (state.anchor & edge) != 0; };
    const Axis across{anchored(ZWLR_LAYER_SURFACE_V1_ANCHOR_LEFT),
                      anchored(ZWLR_LAYER_SURFACE_V1_ANCHOR_RIGHT), held(state.margin.left),
                      held(state.margin.right), held(state.desired_width)};
    const Axis down{anchored(ZWLR_LAYER_SURFACE_V1_ANCHOR_TOP),
                    anchored(ZWLR_LAYER_SURFACE_V1_ANCHOR_BOTTOM), held(state.margin.top),
                    held(state.margin.bottom), held(state.desired_height)};
    const Box area = state.exclusive_zone < 0 ? room.whole : room.usable;

    Size size{across.length_in(area.width), down.length_in(area.height)};
    if (!look.fit) {
        size = {static_cast<int>(std::lround(look.width.value_or(size.width))),
                static_cast<int>(std::lround(look.height.value_or(size.height)))};
    }
    if (is_configurable() && size != sent_ && client_keeps_up()) {
        sent_ = size;
        wlr_layer_surface_v1_configure(&layer_, size.width, size.height);
        wlr::forget_old_configures(layer_);
    }
    place(look, [&](Size own) {
        const Size given = look.fit || look.crop ? own : size;
        return Point{across.position_in(area.x, area.width, given.width, own.width),
                     down.position_in(area.y, area.height, given.height, own.height)};
    });

    if (reserves_room() && shown) {
        across.reserve(down, held(state.exclusive_zone), room.usable.x, room.usable.width);
        down.reserve(across, held(state.exclusive_zone), room.usable.y, room.usable.height);
    }
}

void LayerWindow::output_gone(const wlr_output& output) {
    if (layer_.output == &output) {
        close();
    }
}

} // namespace scrim
