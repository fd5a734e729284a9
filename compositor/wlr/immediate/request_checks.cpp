#include "compositor/wlr/request.hpp"

#include <vector>

namespace scrim::wlr {
namespace {

void check_toplevel(const Request& request) {
    const auto* self = behind<wlr_xdg_surface>(request.resource());
    if (self == nullptr && !request.is_named("destroy")) {
        request.refuse_unhandled("a toplevel was used after its surface was destroyed");
    } else if (request.is_named("set_parent")) {
        const auto* parent = behind<wlr_xdg_surface>(request.argument(0));
        const wlr_xdg_surface* ancestor = parent;
        while (ancestor != nullptr && ancestor != self) {
            ancestor = ancestor->toplevel->parent;
        }
        if (ancestor != nullptr) {
            request.refuse("a toplevel may not be its own ancestor");
        }
        // wlroots forgets a parent only when it unmaps. To the protocol, an unmapped one is none.
        if (ancestor != nullptr || parent == nullptr || !parent->mapped) {
            request.drop_argument(0);
        }
    }
}

/// What is behind those of a client's resources that have this interface and are not inert.
template <typename Object>
std::vector<Object*> objects_of(wl_client* client, std::string_view interface) {
    std::pair<std::string_view, std::vector<Object*>> search{interface, {}};
    const auto visit = [](wl_resource* resource, void* data) {
        auto& [wanted, found] = *static_cast<decltype(search)*>(data);
        if (wl_resource_get_class(resource) == wanted && behind<Object>(resource) != nullptr) {
            found.push_back(behind<Object>(resource));
        }
        return WL_ITERATOR_CONTINUE;
    };
    wl_client_for_each_resource(client, visit, &search);
    return search.second;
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

void check_decoration(const Request& request) {
    if (behind<void>(request.argument(1)) == nullptr) {
        request.refuse_unhandled("a toplevel was used after its surface was destroyed");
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
void check_input_popup(const Request& request) {
    wlr_surface& surface = *behind<wlr_surface>(request.argument(1));
    forget_freed_input_popup(surface);
    if (surface.role_data != nullptr ||
        (surface.role != nullptr && !wlr_surface_is_input_popup_surface_v2(&surface))) {
        request.refuse_as_inert("an input method's popup must have no other role");
    }
}

void check_restacking(const Request& request) {
    const auto* subsurface = behind<wlr_subsurface>(request.resource());
    if (subsurface != nullptr && subsurface->parent == nullptr) {
        request.refuse_as_inert("a subsurface was restacked after its parent was destroyed");
    }
}

} // namespace

void check_for_this_version(const Request& request) {
    if (request.is_named("destroy") &&
        (request.is_on("xdg_toplevel") || request.is_on("wl_surface"))) {
        end_decorations(request.client(), request.resource());
    }
    if (request.is_on("xdg_toplevel")) {
        check_toplevel(request);
    } else if (request.is_named("commit") && request.is_on("wl_surface")) {
        forget_freed_input_popup(*behind<wlr_surface>(request.resource()));
    } else if (request.is_on("wl_subsurface") &&
               (request.is_named("place_above") || request.is_named("place_below"))) {
        check_restacking(request);
    } else if (request.is_named("get_input_popup_surface")) {
        check_input_popup(request);
    } else if (request.is_named("get_toplevel_decoration")) {
        check_decoration(request);
    }
}

} // namespace scrim::wlr
