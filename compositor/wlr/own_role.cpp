#include "compositor/wlr/own_role.hpp"

namespace scrim::wlr {

#if SCRIM_WLR_HAS_RENDER_PASSES

bool give_ivi_role(wlr_surface& surface, wl_resource* asker, std::uint32_t error) {
    // With no object, since the protocol lets a client destroy the surface first.
    static constexpr wlr_surface_role role{.name = "ivi_surface", .no_object = true};
    return wlr_surface_set_role(&surface, &role, asker, error);
}

void set_mapped(wlr_surface& surface, bool mapped) {
    mapped ? wlr_surface_map(&surface) : wlr_surface_unmap(&surface);
}

#else

bool give_ivi_role(wlr_surface& surface, wl_resource* asker, std::uint32_t error) {
    static constexpr wlr_surface_role role{.name = "ivi_surface"};
    return wlr_surface_set_role(&surface, &role, nullptr, asker, error);
}

void set_mapped(wlr_surface& /*surface*/, bool /*mapped*/) {
    // To wlroots 0.15, any parent with a buffer is mapped.
}

#endif

} // namespace scrim::wlr
