#include "compositor/shell/ivi_window.hpp"

#include "compositor/shell/desktop.hpp"
#include "compositor/wlr/own_role.hpp"

#include "ivi-application-protocol.h"

#include <cmath>

namespace scrim {
namespace {

constexpr struct ivi_surface_interface ivi_surface_requests{
    [](wl_client*, wl_resource* resource) { wl_resource_destroy(resource); }};

} // namespace

IviWindow::IviWindow(Desktop& desktop, wlr_surface& surface, WindowId id, wl_resource* resource,
                     std::uint32_t ivi_id)
    : Window(desktop, surface, id), resource_(resource), ivi_id_(ivi_id) {
    wl_list_init(&no_popups_);
    wl_resource_set_implementation(resource, &ivi_surface_requests, this, [](wl_resource* ended) {
        if (auto* self = static_cast<IviWindow*>(wl_resource_get_user_data(ended))) {
            contained([self] { self->end(); });
        }
    });
}

IviWindow::~IviWindow() {
    wl_resource_set_user_data(resource_, nullptr);
}

void IviWindow::start() {
    events_ = role_events([this] { sent_.reset(); });
    listeners_.on(surface().events.commit, [this] { follow_buffer(); });
    listeners_.on(surface().events.destroy, [this] { end(); });
    events_.configurable();
    follow_buffer();
}

void IviWindow::follow_buffer() {
    const bool has_buffer = wlr_surface_has_buffer(&surface());
    if (has_buffer == is_mapped()) {
        return;
    }
    wlr::set_mapped(surface(), has_buffer);
    if (has_buffer) {
        // A client may have had no use for a size before its first buffer.
        sent_ = sent_ == geometry().size() ? sent_ : std::nullopt;
        events_.mapped();
    } else {
        events_.unmapped();
        events_.configurable();
    }
}

void IviWindow::end() {
    wlr::set_mapped(surface(), false);
    desktop_.remove(*this);
}

WindowIdentity IviWindow::identity() const {
    WindowIdentity identity = Window::identity();
    identity.app_id = app_id_or(("ivi-" + std::to_string(ivi_id_)).c_str());
    return identity;
}

Box IviWindow::geometry() const {
    return {0, 0, std::min(surface().current.width, largest_coordinate),
            std::min(surface().current.height, largest_coordinate)};
}

void IviWindow::arrange(const WindowLook& look, Room& room, bool /*focused*/) {
    const bool is_free = !look.x && !look.y;
    if (!look.fit && (is_free || look.width || look.height)) {
        // The protocol cannot leave one side to the client, so that side is asked to stay.
        const Size open = is_free ? room.usable.size() : geometry().size();
        const Size size{static_cast<int>(std::lround(look.width.value_or(open.width))),
                        static_cast<int>(std::lround(look.height.value_or(open.height)))};
        if (!Box::of(size).empty() && size != sent_ && client_keeps_up()) {
            sent_ = size;
            ivi_surface_send_configure(resource_, size.width, size.height);
        }
    }
    place(look, centred_in(room.usable));
}

} // namespace scrim
