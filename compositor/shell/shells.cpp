#include "compositor/shell/shells.hpp"

#include "compositor/shell/layer_window.hpp"
#include "compositor/shell/toplevel.hpp"

namespace scrim {
namespace {

/// The popup's output, in its window's coordinates.
std::optional<Box> room_for(const wlr_xdg_popup& popup) {
    const Window* window = window_of(*popup.base->surface);
    if (window == nullptr || window->output == nullptr) {
        return std::nullopt;
    }
    return rounded(window->placement().inverse()(rect_of(Box::of(window->output->box().size()))));
}

void keep_in(wlr_xdg_popup& popup, const std::optional<Box>& room) {
    if (room) {
        wlr::keep_within(popup, *room);
    }
    wlr_xdg_surface_schedule_configure(popup.base);
}

} // namespace

Shells::Shells(wl_display* display, Desktop& desktop)
    : desktop_(desktop), request_guard_(wlr::guard_requests(display)),
      ivi_(display, desktop, [this] { return ++last_id_; }) {
    wlr_xdg_shell& xdg = *wlr::create_xdg_shell(display);
    wlr::on_new_toplevel(listeners_, xdg, [this](wlr_xdg_toplevel& toplevel) {
        desktop_.add(std::make_unique<Toplevel>(desktop_, toplevel, ++last_id_));
    });
    wlr::on_new_popup(listeners_, xdg, [this](wlr_xdg_popup& popup) { add_popup(popup); });
    listeners_.on<wlr_layer_surface_v1>(
        wlr::create_layer_shell(display)->events.new_surface, [this](wlr_layer_surface_v1& layer) {
            desktop_.add(std::make_unique<LayerWindow>(desktop_, layer, ++last_id_));
        });
    listeners_.on<wlr_xdg_toplevel_decoration_v1>(
        wlr_xdg_decoration_manager_v1_create(display)->events.new_toplevel_decoration,
        [this](auto& decoration) { add_decoration(decoration); });
}

void Shells::add_popup(wlr_xdg_popup& popup) {
    const auto changed = [this] { desktop_.rearrange(); };
    const auto room = std::make_shared<std::optional<Box>>();
    followed_[&popup].on(desktop_.events.arranged, [room, &popup] {
        if (wlr::is_reactive(popup) && wlr::is_mapped(*popup.base) && *room != room_for(popup)) {
            keep_in(popup, *room = room_for(popup));
        }
    });
    wlr::follow(followed_[&popup], *popup.base,
                {.configurable =
                     [this, room, &popup] {
                         // Only if its window has no place yet. Arranging may hide a window
                         // that is shown or locked, which would destroy this very popup.
                         const Window* window = window_of(*popup.base->surface);
                         if (window != nullptr && !window->shown &&
                             !desktop_.policy().look(window->id()).locked) {
                             desktop_.arrange_now();
                         }
                         keep_in(popup, *room = room_for(popup));
                     },
                 .mapped = changed,
                 .unmapped = changed,
                 .destroyed = [this, &popup] { followed_.erase(&popup); }});
}

void Shells::add_decoration(wlr_xdg_toplevel_decoration_v1& decoration) {
    Listeners& listeners = followed_[&decoration];
    listeners.on(decoration.events.destroy, [this, &decoration] { followed_.erase(&decoration); });
    wlr::refuse_client_decorations(listeners, decoration);
}

} // namespace scrim
