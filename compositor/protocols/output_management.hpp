#pragma once

#include "compositor/protocols/locked_outputs.hpp"

namespace scrim {

/// Lets programs such as wlr-randr set outputs' modes and power.
class OutputManagement {
public:
    OutputManagement(wl_event_loop* loop, wl_display* display, Desktop& desktop, int longest_side);

private:
    void publish();
    void publish(const std::vector<const Output*>& outputs);
    bool accepts(const wlr_output_head_v1_state& head) const;
    void set_power(const wlr_output_power_v1_set_mode_event& event);
    void answer(wlr_output_configuration_v1& request, bool apply);

    Desktop& desktop_;
    int longest_side_;
    wlr_output_manager_v1& manager_;             ///< The display's.
    wlr_output_power_manager_v1& power_manager_; ///< Likewise.
    LockedOutputs locked_outputs_;
    Deferred publish_soon_;
    Listeners listeners_;
};

} // namespace scrim
