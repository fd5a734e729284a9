#include "compositor/loop/clients.hpp"
#include "compositor/wlr/request_guard.hpp"

#include <memory>
#include <vector>

namespace scrim::wlr {
namespace {

/// `work` runs before the first of the client's resources is destroyed with it.
void before_destroying(wl_client* client, std::function<void()> work) {
    struct Pending : wl_listener {
        std::function<void()> work;
    };
    auto* pending = new Pending{{}, std::move(work)};
    pending->notify = [](wl_listener* listener, void* /*client*/) {
        const std::unique_ptr<Pending> self(static_cast<Pending*>(listener));
        wl_list_remove(&self->link);
        self->work();
    };
    wl_client_add_destroy_listener(client, pending);
}

void check_toplevel(ClientRequest& request) {
    const auto* self = behind<wlr_xdg_surface>(request.resource());
    if (self == nullptr && request.name() != "destroy") {
        request.refuse("a toplevel was used after its surface was destroyed");
    } else if (request.name() == "set_parent") {
        const auto* parent = behind<wlr_xdg_surface>(request.argument(0));
        const wlr_xdg_surface* ancestor = parent;
        while (ancestor != nullptr && ancestor != self) {
            ancestor = ancestor->toplevel->parent;
        }
        if (ancestor != nullptr) {
            request.refuse("a toplevel may not be its own ancestor");
        }
        // wlroots forgets a parent only when it unmaps. To the protocol, an unmapped one is none.
        if (parent == nullptr || !parent->mapped) {
            request.drop_argument(0);
        }
    }
}

/// What is behind those of a client's resources that have this interface and are not inert.
template <typename Object>
std::vector<Object*> objects_of(wl_client* client, std::string_view interface) {
    std::vector<Object*> objects;
    for (wl_resource* resource : resources_of(client, interface)) {
        if (auto* object = behind<Object>(resource)) {
            objects.push_back(object);
        }
    }
    return objects;
}

/// wlroots ends a decoration with its toplevel only if that was ever committed. `dying` is a part
/// of the toplevel, or null for all of the client's.
void end_decorations(wl_client* client, const wl_resource* dying) {
    for (auto* decoration :
         objects_of<wlr_xdg_toplevel_decoration_v1>(client, "zxdg_toplevel_decoration_v1")) {
        const wlr_xdg_surface& role = *decoration->surface;
        if (dying == nullptr || (!role.added && (dying == role.toplevel->resource ||
                                                 dying == role.surface->resource))) {
            wl_resource_destroy(decoration->resource);
        }
    }
}

void check_decoration(ClientRequest& request) {
    if (behind<void>(request.argument(1)) == nullptr) {
        request.refuse("a toplevel was used after its surface was destroyed");
    } else if (!behind<wlr_xdg_surface>(request.argument(1))->added) {
        before_destroying(request.client(),
                          [client = request.client()] { end_decorations(client, nullptr); });
    }
}

/// wlroots leaves a surface pointing at its input popup when it frees that.
void forget_freed_input_popup(wlr_surface& surface) {
    if (!wlr_surface_is_input_popup_surface_v2(&surface)) {
        return;
    }
    surface.role_data = nullptr;
    for (auto* popup : objects_of<wlr_input_popup_surface_v2>(
             wl_resource_get_client(surface.resource), "zwp_input_popup_surface_v2")) {
        surface.role_data = popup->surface == &surface ? popup : surface.role_data;
    }
}

/// wlroots finds a second role itself, but then frees the popup twice.
void check_input_popup(ClientRequest& request) {
    wlr_surface& surface = *behind<wlr_surface>(request.argument(1));
    forget_freed_input_popup(surface);
    if (surface.role_data != nullptr ||
        (surface.role != nullptr && !wlr_surface_is_input_popup_surface_v2(&surface))) {
        request.refuse("an input method's popup must have no other role");
    }
}

void check_restacking(ClientRequest& request) {
    const auto* subsurface = behind<wlr_subsurface>(request.resource());
    if (subsurface != nullptr && subsurface->parent == nullptr) {
        request.refuse("a subsurface was restacked after its parent was destroyed");
    }
}

} // namespace

wlr_xdg_popup* popup_behind(wl_resource* resource) {
    const auto* role = behind<wlr_xdg_surface>(resource);
    return role != nullptr ? role->popup : nullptr;
}

void guard_this_version(RequestHooks& requests) {
    for (const char* part : {"xdg_toplevel", "wl_surface"}) {
        requests.on(part, "destroy", [](ClientRequest& request) {
            end_decorations(request.client(), request.resource());
        });
    }
    requests.on("xdg_toplevel", RequestHooks::any, check_toplevel);
    requests.on("wl_surface", "commit", [](ClientRequest& request) {
        forget_freed_input_popup(*behind<wlr_surface>(request.resource()));
    });
    requests.on("wl_subsurface", "place_above", check_restacking);
    requests.on("wl_subsurface", "place_below", check_restacking);
    requests.on("zwp_input_method_v2", "get_input_popup_surface", check_input_popup);
    requests.on("zxdg_decoration_manager_v1", "get_toplevel_decoration", check_decoration);
}

} // namespace scrim::wlr
