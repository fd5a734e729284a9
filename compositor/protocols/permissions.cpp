#include "compositor/protocols/permissions.hpp"

#include "control/authority.hpp"

#include <fmt/format.h>

namespace scrim {

struct ProtocolFilter::Privilege {
    std::string_view name;
    std::optional<Permission> Permissions::* key;
    std::vector<std::string_view> globals;
    /// A client with one of these is using it. Many bind a global that they never use.
    std::vector<std::string_view> uses;

    std::string refusal() const {
        return fmt::format("[allow] no longer gives this client \"{}\"", name);
    }
};

std::span<const ProtocolFilter::Privilege> ProtocolFilter::privileges() {
    static const std::vector<Privilege> all{
        {"capture",
         &Permissions::capture,
         {"zwlr_screencopy_manager_v1", "ext_image_copy_capture_manager_v1",
          "ext_output_image_capture_source_manager_v1"},
         {"zwlr_screencopy_frame_v1", "ext_image_copy_capture_session_v1",
          "ext_image_copy_capture_frame_v1", "ext_image_copy_capture_cursor_session_v1"}},
        {"output-management",
         &Permissions::output_management,
         {"zwlr_output_manager_v1", "zwlr_output_power_manager_v1"},
         {"zwlr_output_configuration_v1", "zwlr_output_power_v1"}},
        {"virtual-input",
         &Permissions::virtual_input,
         {"zwp_virtual_keyboard_manager_v1", "zwlr_virtual_pointer_manager_v1",
          "zwp_input_method_manager_v2"},
         {"zwp_virtual_keyboard_v1", "zwlr_virtual_pointer_v1", "zwp_input_method_v2"}},
        {"layer-shell",
         &Permissions::layer_shell,
         {"zwlr_layer_shell_v1"},
         {"zwlr_layer_surface_v1"}},
        {"window-list",
         &Permissions::window_list,
         {"ext_foreign_toplevel_list_v1"},
         {"ext_foreign_toplevel_list_v1", "ext_foreign_toplevel_handle_v1"}},
        // It gives no rights, but wlroots sets no limit on contexts, and waits in accept() on a
        // socket that the client still shares.
        {"security-context",
         &Permissions::security_context,
         {"wp_security_context_manager_v1"},
         {"wp_security_context_v1"}},
    };
    return all;
}

ProtocolFilter::ProtocolFilter(wl_display* display, RequestHooks& requests, Desktop& desktop,
                               wlr::BufferProtocols& buffers, bool strict)
    : display_(display), desktop_(desktop), buffers_(buffers), strict_(strict) {
    const auto filter = [](const wl_client* client, const wl_global* global, void* self) {
        auto& that = *static_cast<ProtocolFilter*>(self);
        return !that.buffers_.hides(global) &&
               that.offers(client, wl_global_get_interface(global)->name);
    };
    wl_display_set_global_filter(display, filter, this);
    for (const Privilege& privilege : privileges()) {
        for (const std::string_view global : privilege.globals) {
            requests.on(global, RequestHooks::any, [this, &privilege](ClientRequest& request) {
                if (request.name() != "destroy" && request.name() != "stop" &&
                    !allows(request.client(), privilege)) {
                    request.refuse(privilege.refusal());
                }
            });
        }
    }
    listeners_.on(desktop.events.reconfigured, [this] { revoke(); });
}

bool ProtocolFilter::allows(const wl_client* client, const Privilege& privilege) const {
    return may(Client::of(client)->identity(),
               action::UseProtocol{desktop_.settings().allow.*privilege.key,
                                   strict_ && privilege.key != &Permissions::layer_shell});
}

bool ProtocolFilter::offers(const wl_client* client, std::string_view global) {
    const auto privilege = std::ranges::find_if(privileges(), [&](const auto& each) {
        return std::ranges::count(each.globals, global) > 0;
    });
    if (privilege == privileges().end() || allows(client, *privilege)) {
        return true;
    }
    // Nothing tells whether it would have used it.
    if (const Identity who = Client::of(client)->identity();
        privilege->key == &Permissions::layer_shell && !desktop_.settings().allow.layer_shell &&
        !who.sandbox) {
        log_once_(
            fmt::format("user {0} is not trusted, so it is offered no privileged protocol by "
                        "default; if it needs one, write in [allow], say, layer-shell = [{0}]",
                        who.user));
    }
    return false;
}

void ProtocolFilter::revoke() const {
    for (wl_client* client : clients_of(display_)) {
        const std::vector<wl_resource*> resources = resources_of(client);
        for (const Privilege& privilege : privileges()) {
            const auto is_use = [&](wl_resource* resource) {
                return std::ranges::count(privilege.uses, wl_resource_get_class(resource)) > 0;
            };
            if (!allows(client, privilege) && std::ranges::any_of(resources, is_use)) {
                disconnect(client, privilege.refusal());
                break;
            }
        }
    }
}

} // namespace scrim
