#pragma once

#include "compositor/autostart.hpp"
#include "compositor/bus_control.hpp"
#include "compositor/last_good.hpp"
#include "compositor/loop/children.hpp"
#include "compositor/loop/descriptor_limit.hpp"
#include "compositor/loop/supervision.hpp"
#include "compositor/options.hpp"

namespace scrim {

/// One run of scrim: the server, with its socket, signals, children, bus and configuration file.
class Session {
public:
    /// Throws Error.
    explicit Session(const Options& options);

    /// Returns the status to exit with. Throws Error if it cannot start.
    int run();

private:
    ServerOptions server_options();
    Configuration first_configuration(gl::Device& device);
    std::string open_socket();
    /// Also tells systemd that scrim is ready. Only the first call counts.
    void start_programs();
    void join_bus(BusKind bus);
    /// For a reload that no caller waits for.
    void reload();
    void announce_reload(const std::string& error);
    void stop(int status);

    Options options_;
    std::string socket_;
    std::optional<int> status_;
    /// Clients hand over descriptors, and one alone can fill the usual 1024.
    DescriptorLimit descriptor_limit_{RLIM_INFINITY};
    Display display_;
    wl_event_loop* loop_;
    // Signals are blocked before the GPU driver starts threads, which would otherwise take them.
    WhenSignalled terminated_;
    WhenSignalled interrupted_;
    WhenSignalled hung_up_;
    Children children_;
    ConfigurationFile file_;
    LastGood last_good_;
    std::optional<LastGood::Sources> first_sources_; ///< Kept only once scrim has started on them.
    Server server_;
    StallMeter stall_meter_{display_.get()};
    /// Its thread shares the server's GL context, and so must end first.
    Precompiler precompiler_{loop_, server_.gpu()};
    Reloader reloader_;
    BusControl control_{server_, precompiler_, reloader_, stall_meter_};
    std::optional<Service> service_;
    std::optional<WhenReadable> bus_has_work_;
    Timer bus_patience_{loop_, [this] { start_programs(); }};
    std::optional<Supervision> supervision_;
    std::optional<Autostart> autostart_;
    Listeners listeners_;
};

} // namespace scrim
