#pragma once

#include "compositor/shell/desktop.hpp"

namespace scrim {

/// Serves ivi_application, the shell of clients that were written for Weston's IVI shell.
class IviShell {
public:
    IviShell(wl_display* display, Desktop& desktop, std::function<WindowId()> next_id);
    IviShell(const IviShell&) = delete;
    IviShell& operator=(const IviShell&) = delete;

private:
    static void bind(wl_client* client, void* self, std::uint32_t version, std::uint32_t id);
    void create_surface(wl_resource* application, std::uint32_t ivi_id, wlr_surface& surface,
                        std::uint32_t id);

    Desktop& desktop_;
    std::function<WindowId()> next_id_;
    Owned<wl_global, wl_global_destroy> global_;
};

} // namespace scrim
