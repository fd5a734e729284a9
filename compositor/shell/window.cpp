#include "compositor/shell/window.hpp"

#include "compositor/shell/desktop.hpp"

namespace scrim {
namespace {

/// Titles and app ids are cut here, so that matching and listing them stays quick.
constexpr std::size_t longest_text = 1024;

void add_popups(const wl_list& popups, const WindowPart& parent, std::vector<WindowPart>& parts) {
    const std::vector<wlr_xdg_popup*> newest_first = wlr::items_of<wlr_xdg_popup>(popups);
    for (auto at = newest_first.rbegin(); at != newest_first.rend(); ++at) {
        wlr_xdg_surface& role = *(*at)->base;
        if (wlr::is_mapped(role) && role.surface->data != nullptr &&
            !record_of(*role.surface).is_dismissed) {
            const std::optional<PopupGrab>& grab = record_of(*role.surface).grab;
            const Box geometry = geometry_of(role);
            const Point position = wlr::position_of(**at);
            const WindowPart part{role.surface,
                                  {parent.offset.x + parent.geometry.x + position.x - geometry.x,
                                   parent.offset.y + parent.geometry.y + position.y - geometry.y},
                                  geometry,
                                  parent.is_users_menu || (grab && grab->by_user)};
            parts.push_back(part);
            add_popups(role.popups, part, parts);
        }
    }
}

} // namespace

void dismiss(wlr_xdg_popup& popup) {
    wlr_surface& surface = *popup.base->surface;
    if (surface.data == nullptr || std::exchange(record_of(surface).is_dismissed, true)) {
        return;
    }
    record_of(surface).grab.reset();
    for (wlr_xdg_popup* child : wlr::items_of<wlr_xdg_popup>(popup.base->popups)) {
        dismiss(*child);
    }
    xdg_popup_send_popup_done(popup.resource);
}

std::string client_text(const char* text) {
    return text != nullptr ? std::string(std::string_view(text).substr(0, longest_text)) : "";
}

Box geometry_of(wlr_xdg_surface& surface) {
    const Box box = wlr::window_geometry(surface);
    const auto held = [](int value) {
        return std::clamp(value, -largest_coordinate, largest_coordinate);
    };
    return {held(box.x), held(box.y), std::max(held(box.width), 0), std::max(held(box.height), 0)};
}

Window::Window(Desktop& desktop, wlr_surface& surface, WindowId id)
    : desktop_(desktop), surface_(surface), id_(id), client_(record_of(surface).client),
      charge_(client_->budget(), Resource::Windows) {
    record_of(surface).window = this;
    client_->charge(charge_, 1);
    listeners_.on(surface.events.commit, [this] {
        if (mapped_ && geometry() != placed_geometry_) {
            desktop_.rearrange();
        }
    });
}

Window::~Window() {
    if (surface_.data != nullptr) {
        record_of(surface_).window = nullptr;
    }
}

WindowIdentity Window::identity() const {
    return {.client = client_identity(), .asks_for_backdrop = asks_for_backdrop()};
}

std::string Window::app_id_or(const char* own) const {
    const std::optional<std::string>& given = client_identity().sandbox;
    return given && !given->empty() ? *given : client_text(own);
}

bool Window::asks_for_backdrop() const {
    return std::ranges::any_of(
        parts(), [](const WindowPart& part) { return has_blur_region(*part.surface); });
}

std::vector<WindowPart> Window::parts() const {
    const WindowPart main{&surface_, {}, geometry()};
    std::vector<WindowPart> parts{main};
    add_popups(popups(), main, parts);
    return parts;
}

void Window::dismiss_popups() {
    if (parts().size() > 1) {
        desktop_.rearrange();
    }
    for (wlr_xdg_popup* popup : wlr::items_of<wlr_xdg_popup>(popups())) {
        dismiss(*popup);
    }
}

std::optional<Instant> Window::stale_at(const WindowLook& look) const {
    if (!mapped_ || look.stale_after_ms == 0) {
        return std::nullopt;
    }
    return last_buffer_at + std::chrono::milliseconds(look.stale_after_ms);
}

wlr::RoleEvents Window::role_events(std::function<void()> forget_configure) {
    return {.configurable =
                [this, forget = std::move(forget_configure)] {
                    configurable_ = true;
                    forget();
                    desktop_.identify(*this);
                    desktop_.give_first_size(*this);
                    if (output != nullptr) {
                        wlr::prefer_scale(surface_, output->scale());
                    }
                },
            .mapped =
                [this] {
                    mapped_ = true;
                    last_buffer_at = std::chrono::steady_clock::now();
                    desktop_.identify(*this);
                    desktop_.raise(*this);
                },
            .unmapped =
                [this] {
                    mapped_ = configurable_ = is_covered = false;
                    is_invited = nullptr;
                    locked_at = 0;
                    desktop_.rearrange();
                },
            .destroyed = [this] { desktop_.remove(*this); }};
}

void Window::place(const WindowLook& look, const UsualCorner& usual, Point overhang) {
    placed_geometry_ = geometry();
    placement_ = placement_of(placed_geometry_, look, usual, overhang);
}

} // namespace scrim
