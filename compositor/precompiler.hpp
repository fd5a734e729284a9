#pragma once

#include "compositor/server.hpp"
#include "filters/warm_up.hpp"

namespace scrim {

/// Compiles the configuration's chains and presets between events, after the first frame and after
/// each reload.
class Precompiler {
public:
    Precompiler(wl_event_loop* loop, Server& server);

private:
    void queue_configuration();

    Server& server_;
    WarmUp warm_up_;
    Timer next_step_;
    Listeners listeners_;
};

} // namespace scrim
