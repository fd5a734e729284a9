#pragma once

#include "compositor/base/wlroots.hpp"
#include "compositor/loop/request_hooks.hpp"

namespace scrim::wlr {

/// Disarms the requests that would make wlroots loop for ever or follow a dead pointer, and
/// disconnects the client where the protocol forbids them.
void guard_requests(RequestHooks& requests);
/// The part of that which differs between wlroots versions.
void guard_this_version(RequestHooks& requests);

/// Null also if wlroots has made the resource inert.
template <typename Object>
Object* behind(wl_resource* resource) {
    return resource != nullptr ? static_cast<Object*>(wl_resource_get_user_data(resource))
                               : nullptr;
}

/// Likewise, for an xdg_popup.
wlr_xdg_popup* popup_behind(wl_resource* resource);

} // namespace scrim::wlr
