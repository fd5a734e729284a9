#pragma once

#include "compositor/protocols/activation.hpp"
#include "compositor/protocols/background_effect.hpp"

#if SCRIM_WLR_HAS_EXPLICIT_SYNC
#include "compositor/protocols/explicit_sync.hpp"
#endif
#if SCRIM_WLR_HAS_SECURITY_CONTEXT
#include "compositor/protocols/security_context.hpp"
#endif
#if SCRIM_WLR_HAS_WINDOW_LIST
#include "compositor/protocols/window_list.hpp"
#endif

namespace scrim {

/// The protocols that the rest of the server need not know of, as far as this wlroots has them.
class Extensions {
public:
    /// Some write to the surfaces' records, so make it after the `Surfaces` that keeps those.
    Extensions(wl_display* display, wlr_compositor& compositor, wlr_output_layout& layout,
               RequestHooks& requests, Desktop& desktop, const RecentInput& input, const Gpu& gpu);

    /// As `Identity::sandbox`.
    std::optional<std::string> sandbox_of(const wl_client* client) const;

private:
    Global background_effect_;
    Global color_representation_;
    Activation activation_;
#if SCRIM_WLR_HAS_EXPLICIT_SYNC
    std::optional<ExplicitSync> explicit_sync_;
#endif
#if SCRIM_WLR_HAS_SECURITY_CONTEXT
    std::optional<SecurityContexts> security_contexts_;
#endif
#if SCRIM_WLR_HAS_WINDOW_LIST
    std::optional<WindowList> window_list_;
#endif
    Listeners listeners_;
};

} // namespace scrim
