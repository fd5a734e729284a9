#pragma once

#include "compositor/loop/listener.hpp"

#include <string>

namespace scrim {

constexpr int most_clients = 256;
constexpr int most_clients_per_process = 64;

/// 0 if the process is outside scrim's PID namespace.
pid_t process_of(wl_client* client);

/// Logs `why`, and sends it to the client as the error that ends its connection.
void disconnect(wl_client* client, const std::string& why);

/// Turns away connections past the limits. Out of descriptors, libwayland would retry the next
/// one for ever, and no output could get a new buffer.
class Admission {
public:
    explicit Admission(wl_display* display);

private:
    Listeners listeners_;
};

} // namespace scrim
