#include "tests/support/sandbox.hpp"

#include "tests/support/wait.hpp"

#include <sys/fsuid.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>

namespace scrim::test {

Sandbox::Sandbox() : environment(inherited_environment()) {
    std::erase_if(environment, [](const auto& variable) {
        const std::string& name = variable.first;
        return name == "DISPLAY" || name == "NOTIFY_SOCKET" || name == "SCRIM_DEBUG" ||
               name.starts_with("WAYLAND_") || name.starts_with("DBUS_") ||
               name.starts_with("WATCHDOG_") || name.starts_with("WLR_") ||
               name.starts_with("XDG_") || name.starts_with("XKB_") || name.starts_with("LC_");
    });
    environment["HOME"] = folder();
    environment["XDG_RUNTIME_DIR"] = folder();
    environment["LANG"] = "C.UTF-8";
    environment["WAYLAND_DISPLAY"] = "wayland-test";
    environment["DBUS_SESSION_BUS_ADDRESS"] = "unix:path=" + path("bus").string();
    environment["DBUS_SYSTEM_BUS_ADDRESS"] = "unix:path=" + path("system-bus").string();
}

std::unique_ptr<Process> Sandbox::spawn(const Command& command, const Environment& extra) const {
    Environment all = extra;
    all.insert(environment.begin(), environment.end());
    return std::make_unique<Process>(command, all);
}

Ended Sandbox::run(const Command& command, const Environment& extra) const {
    return spawn(command, extra)->wait();
}

std::string Sandbox::output_of(const Command& command, const Environment& extra) const {
    const Ended ended = run(command, extra);
    if (ended.status != 0) {
        std::string message;
        for (const std::string& word : command) {
            message += word + ' ';
        }
        throw std::runtime_error(message + "ended with " + std::to_string(ended.status) + ":\n" +
                                 ended.err);
    }
    return ended.out;
}

std::unique_ptr<Process> Sandbox::start_bus(const std::string& policy) const {
    // Not --session, whose configuration would start the machine's services on demand.
    const std::string open_policy = R"(<policy context="default">
        <allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/><allow own="*"/>
        </policy>)";
    const auto file =
        write("bus.conf", "<busconfig><auth>EXTERNAL</auth><listen>" +
                              environment.at("DBUS_SESSION_BUS_ADDRESS") + "</listen>" +
                              (policy.empty() ? open_policy : policy) + "</busconfig>");
    auto bus = spawn({"dbus-daemon", "--nofork", "--print-address", "--config-file", file});
    wait_for("the bus", [&] {
        if (bus->status()) {
            throw std::runtime_error("dbus-daemon ended:\n" + bus->err());
        }
        return !bus->out().empty();
    });
    return bus;
}

Picture Sandbox::grim(const std::string& output) const {
    const Command choice = output.empty() ? Command{} : Command{"-o", output};
    output_of(joined(joined({"grim", "-l", "0"}, choice), {path("grim.png")}));
    return read_png(path("grim.png"));
}

Command joined(Command first, const Command& rest) {
    first.insert(first.end(), rest.begin(), rest.end());
    return first;
}

std::optional<Descriptor> connect_to(const std::filesystem::path& socket, User user) {
    Descriptor connection = opened(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
    sockaddr_un address{.sun_family = AF_UNIX};
    socket.string().copy(address.sun_path, sizeof address.sun_path - 1);
    const auto connects = [&] {
        return connect(connection.get(), reinterpret_cast<sockaddr*>(&address), sizeof address) ==
               0;
    };
    if (!user) {
        return connects() ? std::optional(std::move(connection)) : std::nullopt;
    }
    const pid_t child = checked(fork(), "fork");
    if (child == 0) {
        const bool is_user = seteuid(*user) == 0;
        setfsuid(0); // The socket's folder is root's.
        _exit(is_user && connects() ? 0 : 1);
    }
    int status = 0;
    checked(waitpid(child, &status, 0), "waitpid");
    return status == 0 ? std::optional(std::move(connection)) : std::nullopt;
}

} // namespace scrim::test
