#pragma once

#include "compositor/shell/window.hpp"

namespace scrim {

/// security-context-v1: sockets that a sandbox sets up for its apps. A client on one is still known
/// by its own user and process, since the kernel gives those of whoever connected.
class SecurityContexts {
public:
    explicit SecurityContexts(wl_display* display);

    /// The app id that its context gives, which may be empty. Unset if it came through none.
    std::optional<std::string> sandbox_of(const wl_client* client) const;

private:
    wlr_security_context_manager_v1* manager_; ///< The display's.
};

} // namespace scrim
