#include "compositor/shell/ivi_shell.hpp"

#include "compositor/shell/ivi_window.hpp"
#include "compositor/wlr/own_role.hpp"

#include "ivi-application-protocol.h"

namespace scrim {

IviShell::IviShell(wl_display* display, Desktop& desktop, std::function<WindowId()> next_id)
    : desktop_(desktop), next_id_(std::move(next_id)),
      global_(wl_global_create(display, &ivi_application_interface, 1, this, bind)) {}

void IviShell::bind(wl_client* client, void* self, std::uint32_t /*version*/, std::uint32_t id) {
    static constexpr struct ivi_application_interface requests{
        [](wl_client*, wl_resource* application, std::uint32_t ivi_id, wl_resource* surface,
           std::uint32_t new_id) {
            contained([&] {
                static_cast<IviShell*>(wl_resource_get_user_data(application))
                    ->create_surface(application, ivi_id, *wlr_surface_from_resource(surface),
                                     new_id);
            });
        }};
    if (wl_resource* resource = wl_resource_create(client, &ivi_application_interface, 1, id)) {
        wl_resource_set_implementation(resource, &requests, self, nullptr);
    } else {
        wl_client_post_no_memory(client);
    }
}

void IviShell::create_surface(wl_resource* application, std::uint32_t ivi_id, wlr_surface& surface,
                              std::uint32_t id) {
    if (record_of(surface).window != nullptr) {
        wl_resource_post_error(application, IVI_APPLICATION_ERROR_ROLE,
                               "the surface is a window already");
        return;
    }
    wl_client* client = wl_resource_get_client(application);
    // Another user's surface is told apart by the rules, as with app ids. A restarted client must
    // be able to take over from a locked or frozen one.
    const auto is_rival = [&](const auto& window) {
        const auto* other = dynamic_cast<const IviWindow*>(window.get());
        return other != nullptr && other->ivi_id() == ivi_id &&
               (other->client() == client ||
                (other->client_identity().is_same_party_as(Client::of(client)->identity()) &&
                 !other->is_stale && !desktop_.policy().look(other->id()).locked));
    };
    if (std::ranges::any_of(desktop_.windows(), is_rival)) {
        wl_resource_post_error(application, IVI_APPLICATION_ERROR_IVI_ID,
                               "another surface has the id %u", ivi_id);
        return;
    }
    if (!wlr::give_ivi_role(surface, application, IVI_APPLICATION_ERROR_ROLE)) {
        return;
    }
    if (wl_resource* resource = wl_resource_create(client, &ivi_surface_interface, 1, id)) {
        desktop_.add(std::make_unique<IviWindow>(desktop_, surface, next_id_(), resource, ivi_id));
    } else {
        wl_client_post_no_memory(client);
    }
}

} // namespace scrim
