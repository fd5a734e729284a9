#pragma once

#include "filters/base/picture.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scratch.hpp"

#include <memory>

namespace scrim::test {

/// Runs programs with a scratch folder as home and runtime folder. Their environment leads to no
/// display, bus or service manager but those started here.
class Sandbox : public Scratch {
public:
    Sandbox();

    /// `extra` lies over `environment`.
    std::unique_ptr<Process> spawn(const Command& command, const Environment& extra = {}) const;
    Ended run(const Command& command, const Environment& extra = {}) const;
    /// Returns what it printed; throws, with its stderr, unless it exits with 0.
    std::string output_of(const Command& command, const Environment& extra = {}) const;

    /// Starts a dbus-daemon at the session bus address, and waits until it listens. `policy` is
    /// XML for its `<busconfig>`; the default lets the owner do anything.
    std::unique_ptr<Process> start_bus(const std::string& policy = {}) const;
    /// Where a compositor started here is to listen.
    std::filesystem::path socket() const { return path(environment.at("WAYLAND_DISPLAY")); }
    /// What grim sees of one output, or of the whole layout.
    Picture grim(const std::string& output = {}) const;

    Environment environment;
};

/// `first` followed by `rest`.
Command joined(Command first, const Command& rest);
/// A connection to a Unix stream socket, if something listens there. With a `user`, which only root
/// can give, the other end sees that user, and a process that no other connection has.
std::optional<Descriptor> connect_to(const std::filesystem::path& socket, User user = {});

} // namespace scrim::test
