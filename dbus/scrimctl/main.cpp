#include "dbus/scrimctl/terminal.hpp"
#include "dbus/scrimctl/verbs.hpp"
#include "dbus/scrimctl/words.hpp"
#include "filters/base/text.hpp"

namespace scrim::ctl {

namespace {

void ask_compositor(Client& client, const Command& command) {
    switch (command.verb) {
    case Verb::Windows:
        return list_windows(client, command);
    case Verb::Outputs:
        return list_outputs(client, command);
    case Verb::Stats:
        return list_stats(client, command);
    case Verb::Get:
        return print_lines(
            printable(client.GetEffect(sendable(command.target), sendable(command.slot))));
    case Verb::Screenshot:
        return screenshot(client, command);
    case Verb::Explain:
        return print_lines(client.Explain(sendable(command.name)));
    case Verb::Reload:
        return client.Reload();
    case Verb::Monitor:
        return monitor(client, command);
    case Verb::Keys:
        return print_keys(client, command);
    default:
        return change(client, command);
    }
}

void run(Command command) {
    if (command.verb == Verb::Filters) {
        return list_filters(command);
    }
    if (command.verb == Verb::Preview) {
        return preview(command);
    }
    if (command.verb == Verb::Doctor) {
        return run_doctor(command);
    }
    if (command.verb == Verb::Batch) {
        read_batch(command);
    }
    const bus::Connection connection = find_service(command.bus);
    Client client(connection);
    ask_compositor(client, command);
}

} // namespace

} // namespace scrim::ctl

int main(int count, char** arguments) {
    using namespace scrim::ctl;
    std::string failure;
    try {
        if (std::optional<Command> command = parse_command_line(count, arguments)) {
            run(std::move(*command));
        }
        flush_output();
        return 0;
    } catch (const sdbus::Error& error) {
        failure = describe(error);
    } catch (const std::exception& error) {
        failure = error.what();
    }
    print_lines("scrimctl: " + failure, stderr);
    return 1;
}
