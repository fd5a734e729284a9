#include "compositor/wlr/shell.hpp"

namespace scrim::wlr {

void show_on(wlr_surface& surface, wlr_output* output) {
    for (const auto* shown : items_of<wlr_surface_output>(surface.current_outputs)) {
        if (shown->output != output) {
            wlr_surface_send_leave(&surface, shown->output);
        }
    }
    if (output != nullptr) {
        wlr_surface_send_enter(&surface, output);
        prefer_scale(surface, output->scale);
    }
}

} // namespace scrim::wlr
