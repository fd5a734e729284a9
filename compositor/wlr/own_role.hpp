#pragma once

#include "compositor/base/wlroots.hpp"

/// For a role that wlroots does not implement.
namespace scrim::wlr {

/// False if the surface has another role, and then `error` has been posted on `asker`.
bool give_ivi_role(wlr_surface& surface, wl_resource* asker, std::uint32_t error);
/// Lets the subsurfaces of a surface with such a role show, or hides them.
void set_mapped(wlr_surface& surface, bool mapped);

} // namespace scrim::wlr
