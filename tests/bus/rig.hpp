#pragma once

#include "sd_bus.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/wait.hpp"

#include <gmock/gmock.h>

namespace scrim::test {

inline constexpr const char* service = "org.scrim.Compositor1";
inline constexpr const char* root = "/org/scrim/Compositor1";

using Lines = std::vector<std::string>;

Lines lines_of(const std::string& text);
/// Waits until `process` has printed `text`, and throws, with what it did print, if it never does.
void wait_for_output(const Process& process, const std::string& text);

/// A running bus-recorder.
class Recorder {
public:
    /// What it has done since it started.
    struct Counts {
        int dispatches = 0;
        int comparisons = 0;
        int windows_read = 0;
    };

    /// `program` is the command up to the recorder's own arguments.
    explicit Recorder(const Sandbox& sandbox, const std::string& bus = "session",
                      const Command& program = {"bus-recorder"});
    /// Fails the test unless it ends cleanly, as it will not after a sanitizer's report.
    ~Recorder();
    Recorder(const Recorder&) = delete;
    Recorder& operator=(const Recorder&) = delete;

    /// Returns once its event loop has dealt with `event`, which shows that the loop is turning.
    Counts happen(const std::string& event = {});
    /// What follows `prefix` in the lines that it printed.
    Lines said(const std::string& prefix) const;
    Lines applied() const { return said("apply | "); }
    const Process& process() const { return *process_; }

private:
    void tell(const std::string& line) const;

    Scratch scratch_;
    Descriptor events_;
    std::unique_ptr<Process> process_;
    int marks_ = 0;
};

using Message = Owned<sd_bus_message, sd_bus_message_unref>;

/// A plain sd-bus connection, for what busctl cannot do.
class Caller {
public:
    explicit Caller(const std::string& address);
    ~Caller() { sd_bus_flush_close_unref(bus_); }
    Caller(const Caller&) = delete;
    Caller& operator=(const Caller&) = delete;

    sd_bus* bus() const { return bus_; }
    std::string name() const;

    /// A call of one of the compositor's methods, with arguments as for sd_bus_message_append.
    template <typename... Arguments>
    Message method(const char* member, const char* types, Arguments... arguments) const {
        Message message = empty_call(service, root, member);
        checked(sd_bus_message_append(message.get(), types, arguments...), "append");
        return message;
    }
    Message empty_call(const char* interface, const char* path, const char* member) const;
    /// Does not wait for the reply.
    void send(const Message& message) const;
    /// Throws, with the error's name and message, if it is refused.
    Message call(const Message& message) const;
    /// `NAME: MESSAGE`, or nothing if the call succeeds.
    std::string refusal(const Message& message) const;

private:
    sd_bus* bus_ = nullptr;
};

/// A private session bus, and the service on it.
class OnTheBus : public ::testing::Test {
protected:
    OnTheBus() { wait_for_service(); }

    void wait_for_service() const;
    std::string address() const { return sandbox.environment.at("DBUS_SESSION_BUS_ADDRESS"); }
    std::string ctl(const Command& arguments) const;
    /// What scrimctl prints on stderr; fails the test unless it fails and prints nothing else.
    std::string ctl_error(const Command& arguments) const;
    /// Started, and listening.
    std::unique_ptr<Process> monitor(const Command& flags = {}) const;
    /// `busctl call` of a method: its name, signature and arguments.
    std::string call(const Command& method) const;
    std::string busctl(const Command& arguments) const;

    Sandbox sandbox;
    std::unique_ptr<Process> bus = sandbox.start_bus();
    Recorder recorder{sandbox};
};

} // namespace scrim::test
