#pragma once

#include "demo/model/tour.hpp"
#include "sd_bus.hpp"

#include <poll.h>

#include <memory>

namespace scrim::demo {

/// Keeps the compositor's effects and keys in step with the state, through org.scrim.Compositor1.
/// No call waits for its reply. Effects are set with `hold`, so they end when the demo does.
class Controller {
public:
    struct Options {
        bool system_bus = false;
        bool fade = true;
    };
    /// Throws if the bus cannot be reached. The compositor may join it later.
    explicit Controller(const Options& options);
    Controller(const Controller&) = delete;
    Controller& operator=(const Controller&) = delete;

    /// Handles what has arrived, and sends what differs from the last call.
    void update(const State& state);

    pollfd poll_request() const;
    /// The compositor has answered every call.
    bool settled() const { return service_present_ && unanswered_ == 0; }
    /// Some call has had neither an answer nor an error.
    bool waiting() const { return unanswered_ > 0; }
    int refusals() const { return refusals_; }

private:
    using Message = std::unique_ptr<sd_bus_message, decltype(&sd_bus_message_unref)>;

    static int on_reply(sd_bus_message* reply, void* self, sd_bus_error*);
    static int on_new_owner(sd_bus_message* signal, void* self, sd_bus_error*);

    Message begin(const char* method) const;
    void send(const Message& call);
    void set(const Effect& effect);
    void clear(const Effect& effect);
    void configure(const WindowKey& key);

    std::unique_ptr<sd_bus, decltype(&close_bus)> bus_{nullptr, close_bus};
    std::uint32_t fade_ms_;
    std::vector<Effect> effects_;
    std::vector<WindowKey> keys_;
    bool service_present_ = true;
    int unanswered_ = 0;
    int refusals_ = 0;
};

} // namespace scrim::demo
