#include "compositor/protocols/security_context.hpp"

namespace scrim {

SecurityContexts::SecurityContexts(wl_display* display)
    : manager_(wlr_security_context_manager_v1_create(display)) {}

std::optional<std::string> SecurityContexts::sandbox_of(const wl_client* client) const {
    const auto* context =
        wlr_security_context_manager_v1_lookup_client(manager_, const_cast<wl_client*>(client));
    return context != nullptr ? std::optional(client_text(context->app_id)) : std::nullopt;
}

} // namespace scrim
