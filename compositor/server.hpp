#pragma once

#include "compositor/clients/commit_throttle.hpp"
#include "compositor/clients/object_limits.hpp"
#include "compositor/input/seat.hpp"
#include "compositor/protocols/extensions.hpp"
#include "compositor/protocols/idle_notify.hpp"
#include "compositor/protocols/output_management.hpp"
#include "compositor/protocols/permissions.hpp"
#include "compositor/shell/commits.hpp"
#include "compositor/shell/composition.hpp"
#include "compositor/shell/liveness.hpp"
#include "compositor/shell/shells.hpp"
#include "compositor/wlr/backend.hpp"
#include "compositor/wlr/renderer.hpp"
#include "config/configuration.hpp"

namespace scrim {

using Display = Owned<wl_display, wl_display_destroy>;

struct ServerOptions {
    BackendKind backend = BackendKind::Headless;
    std::vector<Size> sizes; ///< One for each nested or headless output.
    gl::DeviceOptions device;
    bool show_damage = false;
    /// Called once there is a GPU to check custom filters on.
    std::function<Configuration(gl::Device&)> load_configuration;
    /// There is no going on: the status to exit with.
    std::function<void(int)> stop;
};

/// The Wayland server. It knows nothing of signals, child processes or the bus.
class Server {
public:
    /// Throws Error. `display` must outlive it.
    Server(wl_display* display, ServerOptions options);
    ~Server();

    /// Lights the outputs. Throws Error.
    void start();

    wl_event_loop* loop() const { return loop_; }
    Desktop& desktop() { return desktop_; }
    Gpu& gpu() { return gpu_; }
    const Fades& fades() const { return fades_; }
    Composer& composer() { return composer_; }
    Liveness& liveness() { return liveness_; }
    Seat& seat() { return seat_; }
    const IdleInhibitors& idle_inhibitors() const { return idle_inhibitors_; }

private:
    void add_output(wlr_output& device);
    void outputs_changed();

    wl_display* display_;
    wl_event_loop* loop_;
    ServerOptions options_;
    wlr::Backend backend_;
    Gpu gpu_;
    Desktop desktop_;
    wlr::RendererPtr renderer_;
    Owned<wlr_allocator, wlr_allocator_destroy> allocator_;
    wlr::BufferProtocols buffer_protocols_;
    Owned<wlr_output_layout, wlr_output_layout_destroy> layout_;
    wlr_presentation* presentation_;
    RequestHooks requests_{display_};
    Admission admission_;
    Clients clients_;
    ObjectLimits object_limits_{clients_, requests_};
    wlr_compositor& compositor_; ///< The display's.
    Commits commits_;
    CommitThrottle commit_throttle_{loop_, compositor_, requests_, gpu_,
                                    [this] { return desktop_.outputs().most_pixels(); }};
    Shells shells_;
    Fades fades_{loop_, desktop_, gpu_};
    Composer composer_{desktop_, gpu_, fades_};
    Liveness liveness_{display_, requests_, desktop_};
    RecentInput recent_input_{display_};
    Seat seat_;
    OutputManagement output_management_;
    IdleInhibitors idle_inhibitors_;
    IdleNotifier idle_notifier_;
    Extensions extensions_;
    ProtocolFilter protocol_filter_;
    Deferred last_window_closed_;
    std::optional<Size> next_size_; ///< For the output that is being made.
    Listeners backend_listeners_;
};

} // namespace scrim
