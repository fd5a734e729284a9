#include "compositor/input/menus.hpp"

#include "compositor/wlr/request_guard.hpp"

namespace scrim {
namespace {

/// Those that show, bottom first.
std::vector<wlr_surface*> menus_of(const Window* window) {
    std::vector<wlr_surface*> menus;
    for (const WindowPart& part : window != nullptr ? window->parts() : std::vector<WindowPart>{}) {
        if (part.surface != &window->surface() && record_of(*part.surface).grab) {
            menus.push_back(part.surface);
        }
    }
    return menus;
}

void close_menus_of(const Window* window) {
    const std::vector<wlr_surface*> menus = menus_of(window);
    for (auto menu = menus.rbegin(); menu != menus.rend(); ++menu) {
        dismiss(*wlr::popup_of(**menu));
    }
}

} // namespace

Menus::Menus(wl_display* display, RequestHooks& requests, Desktop& desktop, RecentInput& input)
    : display_(display), desktop_(desktop), input_(input) {
    requests.on("xdg_popup", "grab", [this](ClientRequest& request) { grab(request); });
    requests.on("xdg_surface", "get_popup", [](const ClientRequest& request) {
        if (const auto* role = wlr::behind<wlr_xdg_surface>(request.resource())) {
            record_of(*role->surface).grab.reset();
            record_of(*role->surface).is_dismissed = false;
        }
    });
    listeners_.on(desktop.events.arranged, [this] { settle(); });
}

void Menus::grab(ClientRequest& request) {
    request.skip();
    wlr_xdg_popup* popup = wlr::popup_behind(request.resource());
    if (popup == nullptr) {
        return;
    }
    SurfaceRecord& record = record_of(*popup->base->surface);
    if (record.grab || wlr::is_mapped(*popup->base)) {
        const char* why = "a popup may grab only once, and before it is mapped";
        wl_resource_post_error(request.resource(), XDG_POPUP_ERROR_INVALID_GRAB, "%s", why);
        disconnect(request.client(), why);
        return;
    }
    if (record.is_dismissed) {
        return;
    }
    desktop_.arrange_now();
    const Window* focused = desktop_.focused();
    const std::uint32_t serial = request.unsigned_number(1);
    const bool by_user = is_users_doing(record, serial);
    const auto is_its_own = [&](const Window* window) {
        return window != nullptr && window->client() == request.client();
    };
    // A client with the keyboard gains nothing by a grab, and may be worked by a knob or a voice.
    if (by_user || is_its_own(focused) || is_its_own(desktop_.window(owner_))) {
        record.grab = {serial, by_user, focused != nullptr ? focused->id() : 0};
    } else {
        dismiss(*popup);
    }
}

bool Menus::is_users_doing(const SurfaceRecord& popup, std::uint32_t serial) const {
    const Window* focused = desktop_.focused();
    return input_.has(*popup.client, serial) &&
           (static_cast<std::int32_t>(serial - focus_serial_) > 0 || focused == nullptr ||
            Client::of(focused->client()) == popup.client);
}

void Menus::settle() {
    const Window* focused = desktop_.focused();
    const WindowId focus = focused != nullptr ? focused->id() : 0;
    if (std::exchange(focus_, focus) != focus) {
        focus_serial_ = wl_display_get_serial(display_);
    }
    std::vector<const Window*> claimants;
    const Window* owner = nullptr;
    std::pair<bool, std::uint64_t> best_claim;
    for (const auto& window : desktop_.windows()) {
        const std::vector<wlr_surface*> menus = menus_of(window.get());
        if (menus.empty()) {
            continue;
        }
        for (wlr_surface* menu : menus) {
            SurfaceRecord& record = record_of(*menu);
            if (record.grab->shown_at == 0) {
                // Its client may have kept it unmapped for a later chance.
                record.grab->by_user = is_users_doing(record, record.grab->serial);
                record.grab->shown_at = ++shown_;
            }
        }
        claimants.push_back(window.get());
        const PopupGrab& first = *record_of(*menus.front()).grab;
        const bool stands = window->is_present && !desktop_.is_barred(*window) &&
                            (window.get() == focused || (first.by_user && first.focus == focus));
        if (const std::pair claim{first.by_user, first.shown_at}; stands && claim > best_claim) {
            best_claim = claim;
            owner = window.get();
        }
    }
    owner_ = owner != nullptr ? owner->id() : 0;
    for (const Window* claimant : claimants) {
        if (claimant != owner) {
            close_menus_of(claimant);
            desktop_.rearrange();
        }
    }
}

wlr_surface* Menus::topmost() const {
    const std::vector<wlr_surface*> menus = menus_of(desktop_.window(owner_));
    return !menus.empty() ? menus.back() : nullptr;
}

bool Menus::is_outside(const Hit& hit) const {
    const wlr_surface* menu = topmost();
    const Client* pressed = hit.surface != nullptr ? record_of(*hit.surface).client.get() : nullptr;
    return menu != nullptr && pressed != record_of(*menu).client.get() &&
           (pressed == nullptr || !pressed->is_keyboard);
}

bool Menus::keeps_pointer_from(const Hit& hit) const {
    return is_outside(hit) && record_of(*menus_of(desktop_.window(owner_)).front()).grab->by_user;
}

void Menus::note_press(const Hit& hit) {
    if (is_outside(hit)) {
        close_menus_of(desktop_.window(owner_));
        input_.forget();
        desktop_.rearrange();
    }
}

} // namespace scrim
