#include "compositor/shell/shells.hpp"

#include "compositor/shell/layer_window.hpp"
#include "compositor/shell/popups.hpp"
#include "compositor/shell/toplevel.hpp"

namespace scrim {
namespace {

/// In its window's coordinates.
std::optional<Box> room_for(const Desktop& desktop, const wlr_xdg_popup& popup) {
    wlr_surface& surface = *popup.base->surface;
    Window* window = window_of(surface);
    if (window == nullptr || window->output == nullptr) {
        return std::nullopt;
    }
    const std::optional<PopupGrab>& grab = record_of(surface).grab;
    const bool is_users_menu =
        (grab && grab->by_user) || std::ranges::any_of(window->parts(), [&](const auto& part) {
            return part.surface == popup.parent && part.is_users_menu;
        });
    const Rect room = rect_of(room_for_popups(desktop, *window));
    const Rect allowed =
        clip_of({window, {.surface = &surface, .is_users_menu = is_users_menu}}).value_or(room);
    const Rect both = overlap(room, allowed);
    return rounded(window->placement().inverse()(both.width * both.height > 0 ? both : room));
}

void keep_in(wlr_xdg_popup& popup, const std::optional<Box>& room) {
    if (room) {
        wlr::keep_within(popup, *room);
    }
    wlr_xdg_surface_schedule_configure(popup.base);
}

} // namespace

Shells::Shells(wl_display* display, Desktop& desktop)
    : desktop_(desktop), ivi_(display, desktop, [this] { return ++last_id_; }) {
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
    const Client& client = *record_of(*popup.base->surface).client;
    const auto count = std::make_shared<Charge>(client.budget(), Resource::Popups);
    client.charge(*count, 1);
    Listeners& listeners = followed_[&popup];
    listeners.on(desktop_.events.arranged, [this, room, &popup] {
        if (wlr::is_reactive(popup) && wlr::is_mapped(*popup.base) &&
            *room != room_for(desktop_, popup) &&
            record_of(*popup.base->surface).client->keeps_up()) {
            keep_in(popup, *room = room_for(desktop_, popup));
        }
    });
    listeners.on(popup.base->events.configure,
                 [&popup] { wlr::forget_old_configures(*popup.base); });
    wlr::follow(listeners, *popup.base,
                {.configurable =
                     [this, room, &popup] {
                         desktop_.arrange_now();
                         keep_in(popup, *room = room_for(desktop_, popup));
                     },
                 .mapped = changed,
                 .unmapped =
                     [changed, &popup] {
                         if (const wlr_surface& surface = *popup.base->surface;
                             surface.data != nullptr) {
                             record_of(surface).grab.reset();
                         }
                         changed();
                     },
                 .destroyed = [this, count, &popup] { followed_.erase(&popup); }});
}

void Shells::add_decoration(wlr_xdg_toplevel_decoration_v1& decoration) {
    Listeners& listeners = followed_[&decoration];
    listeners.on(decoration.events.destroy, [this, &decoration] { followed_.erase(&decoration); });
    wlr::refuse_client_decorations(listeners, decoration);
}

} // namespace scrim
