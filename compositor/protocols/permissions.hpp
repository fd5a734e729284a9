#pragma once

#include "compositor/shell/desktop.hpp"
#include "compositor/wlr/buffer_protocols.hpp"

namespace scrim {

/// Keeps privileged protocols from the clients that may not use them, and hides a second wl_drm
/// from all.
class ProtocolFilter {
public:
    /// With `strict`, what the configuration leaves unsaid is off, except for layer-shell.
    ProtocolFilter(wl_display* display, RequestHooks& requests, Desktop& desktop,
                   wlr::BufferProtocols& buffers, bool strict);
    ~ProtocolFilter() { wl_display_set_global_filter(display_, nullptr, nullptr); }
    ProtocolFilter(const ProtocolFilter&) = delete;
    ProtocolFilter& operator=(const ProtocolFilter&) = delete;

private:
    struct Privilege;

    static std::span<const Privilege> privileges();
    bool allows(const wl_client* client, const Privilege& privilege) const;
    bool offers(const wl_client* client, std::string_view global);
    /// Disconnects the clients that are using what a reload has taken from them.
    void revoke() const;

    wl_display* display_;
    const Desktop& desktop_;
    wlr::BufferProtocols& buffers_;
    bool strict_;
    LogOnce log_once_;
    Listeners listeners_;
};

} // namespace scrim
