#include "dbus/handshake.hpp"

#include "dbus/events.hpp"
#include "filters/base/signals_blocked.hpp"

#include <atomic>

namespace scrim::bus {

namespace {

/// sdbus-c++ words it as `Failed to open bus (No such file or directory)`.
std::string reason_in(const std::string& message) {
    const std::size_t open = message.find('(');
    if (open == std::string::npos || !message.ends_with(')')) {
        return message;
    }
    const std::string reason = message.substr(open + 1, message.size() - open - 2);
    return reason == "No medium found"
               ? "neither DBUS_SESSION_BUS_ADDRESS nor XDG_RUNTIME_DIR is set"
               : reason;
}

} // namespace

const char* name_of(BusKind kind) {
    return kind == BusKind::System ? "system" : "session";
}

struct Handshake::Outcome {
    std::optional<Connection> connection;
    std::string failure;
    std::atomic<bool> ended = false;
    Flag flag;
};

Handshake::Handshake(BusKind kind) : outcome_(std::make_shared<Outcome>()) {
    const AllSignalsBlocked blocked;
    thread_ = std::thread([kind, outcome = outcome_] {
        try {
            outcome->connection.emplace(kind);
        } catch (const sdbus::Error& error) {
            outcome->failure = reason_in(error.getMessage());
        } catch (const std::exception& error) {
            outcome->failure = error.what();
        }
        outcome->ended = true;
        outcome->flag.raise();
    });
}

Handshake::~Handshake() {
    if (ended()) {
        thread_.join();
    } else {
        thread_.detach();
    }
}

int Handshake::fd() const {
    return outcome_->flag.fd();
}

bool Handshake::ended() const {
    return outcome_->ended;
}

Connection Handshake::take() {
    if (!outcome_->connection) {
        throw std::runtime_error(outcome_->failure);
    }
    return std::move(*outcome_->connection);
}

} // namespace scrim::bus
