#pragma once

#include "compositor/shell/desktop.hpp"

namespace scrim {

/// Lets programs such as wlr-randr set outputs' modes and power.
class OutputManagement {
public:
    OutputManagement(wl_event_loop* loop, wl_display* display, Desktop& desktop, int longest_side);

private:
    void publish();
    bool accepts(const wlr_output_head_v1_state& head) const;
    void answer(wlr_output_configuration_v1& request, bool apply);

    Desktop& desktop_;
    int longest_side_;
    wlr_output_manager_v1& manager_; ///< The display's.
    Deferred publish_soon_;
    Listeners listeners_;
};

} // namespace scrim
