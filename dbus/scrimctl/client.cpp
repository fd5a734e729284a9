#include "dbus/scrimctl/client.hpp"

#include "dbus/handshake.hpp"
#include "dbus/names.hpp"
#include "filters/base/error.hpp"

#include <fmt/format.h>
#include <poll.h>

namespace scrim::ctl {

namespace {

constexpr int patience_seconds = 5;

bool has_service(const bus::Connection& connection) {
    bool owned = false;
    sdbus::createProxy(*connection, bus::ServiceName{bus::daemon_name},
                       sdbus::ObjectPath{bus::daemon_path})
        ->callMethod("NameHasOwner")
        .onInterface(bus::daemon_name)
        .withArguments(bus::service_name)
        .storeResultsTo(owned);
    return owned;
}

bus::Connection connect(BusKind kind) {
    bus::Handshake handshake(kind);
    pollfd ended{.fd = handshake.fd(), .events = POLLIN};
    poll(&ended, 1, patience_seconds * 1000);
    if (!handshake.ended()) {
        throw std::runtime_error(fmt::format("no answer in {} seconds", patience_seconds));
    }
    return handshake.take();
}

} // namespace

bus::Connection find_service(std::optional<BusKind> only) {
    std::string findings;
    for (const BusKind kind : {BusKind::Session, BusKind::System}) {
        if (only.value_or(kind) != kind) {
            continue;
        }
        findings += findings.empty() ? "" : "; ";
        try {
            bus::Connection connection = connect(kind);
            if (has_service(connection)) {
                return connection;
            }
            findings += fmt::format("the {} bus has no {}", bus::name_of(kind), bus::service_name);
        } catch (const std::runtime_error& error) {
            findings +=
                fmt::format("cannot reach the {} bus ({})", bus::name_of(kind), error.what());
        }
    }
    throw Error(ErrorKind::NotFound, "found no running scrim: " + findings);
}

Client::Client(const bus::Connection& connection)
    : ProxyInterfaces(*connection, bus::ServiceName{bus::service_name},
                      sdbus::ObjectPath{bus::root_path}),
      connection_(connection) {
    registerProxy();
    departure_ =
        bus::add_match(*connection,
                       fmt::format("type='signal',sender='{}',member='NameOwnerChanged',arg0='{}'",
                                   bus::daemon_name, bus::service_name),
                       [this](sdbus::Message& message) {
                           // Anyone can send us a signal that only looks like the daemon's.
                           gone_ = gone_ || std::string(message.getSender()) == bus::daemon_name;
                       });
}

Client::~Client() {
    unregisterProxy();
}

void Client::listen(const std::function<bool()>& done, bus::Clock::time_point deadline) {
    while (!done() && bus::Clock::now() < deadline) {
        const int processed = sd_bus_process(connection_.raw(), nullptr);
        if (processed < 0 || sd_bus_is_open(connection_.raw()) <= 0) {
            throw Error(ErrorKind::Failed, "the bus went away");
        }
        if (gone_) {
            throw Error(ErrorKind::Failed, "scrim has left the bus");
        }
        if (processed == 0) {
            const auto left =
                std::chrono::ceil<std::chrono::microseconds>(std::clamp<bus::Clock::duration>(
                    deadline - bus::Clock::now(), {}, std::chrono::hours(24)));
            sd_bus_wait(connection_.raw(), static_cast<std::uint64_t>(left.count()));
        }
    }
}

void Client::onTransitionEnded(const std::string& target, const std::string& what) {
    if (transition_ended) {
        transition_ended(target, what);
    }
}

void Client::onQualityChanged(const std::string& output, const std::int32_t& level) {
    if (quality_changed) {
        quality_changed(output, level);
    }
}

void Client::onReloaded(const std::string& error) {
    if (reloaded) {
        reloaded(error);
    }
}

void Client::onKey(const std::string& name, const bool& pressed) {
    if (key) {
        key(name, pressed);
    }
}

std::string describe(const sdbus::Error& error) {
    const std::string& name = error.getName();
    if (name.starts_with(bus::error_prefix)) {
        return error.getMessage();
    }
    if (name == SD_BUS_ERROR_ACCESS_DENIED) {
        return "access denied: on the system bus, only root and the group scrim-control may ask "
               "about windows, change anything, grab keys or take screenshots; add this user to "
               "that group";
    }
    if (name == SD_BUS_ERROR_NO_REPLY || name == SD_BUS_ERROR_TIMEOUT) {
        return "scrim did not answer: " + error.getMessage();
    }
    return fmt::format("{} ({})", error.getMessage(), name);
}

} // namespace scrim::ctl
