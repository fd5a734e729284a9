#include "tests/bus/rig.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <sstream>

namespace scrim::test {

namespace {

/// Open to all, since the recorder may run as another user.
int open_fifo(const Scratch& scratch) {
    const std::filesystem::path file = scratch.path("events");
    checked(mkfifo(file.c_str(), 0), "mkfifo");
    checked(chmod(file.c_str(), 0666), "chmod");
    checked(chmod(scratch.folder().c_str(), 0711), "chmod");
    return open(file.c_str(), O_RDWR | O_CLOEXEC);
}

} // namespace

Lines lines_of(const std::string& text) {
    Lines lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) {
        lines.push_back(line);
    }
    return lines;
}

void wait_for_output(const Process& process, const std::string& text) {
    const auto printed = [&] { return process.out().find(text) != std::string::npos; };
    eventually([&] { return printed() || process.status(); });
    if (!printed()) {
        throw std::runtime_error("never printed: " + text + "\nbut:\n" +
                                 process.out().substr(0, 4000) + process.err());
    }
}

Recorder::Recorder(const Sandbox& sandbox, const std::string& bus, const Command& program)
    : events_(opened(open_fifo(scratch_))),
      process_(sandbox.spawn(joined(program, {bus, scratch_.path("events")}))) {
    happen();
}

Recorder::~Recorder() {
    tell("quit");
    eventually([&] { return process_->status().has_value(); });
    EXPECT_EQ(process_->status(), 0) << process_->err();
}

void Recorder::tell(const std::string& line) const {
    const std::string whole = line + '\n';
    checked(write(events_.get(), whole.data(), whole.size()), "write");
}

Recorder::Counts Recorder::happen(const std::string& event) {
    const std::string mark = "mark " + std::to_string(++marks_);
    tell(event.empty() ? mark : event + '\n' + mark);
    wait_for_output(*process_, mark + ' ');
    Counts counts;
    std::istringstream(said(mark + ' ').at(0)) >> counts.dispatches >> counts.comparisons >>
        counts.windows_read;
    return counts;
}

Lines Recorder::said(const std::string& prefix) const {
    Lines found;
    for (const std::string& line : lines_of(process_->out())) {
        if (line.starts_with(prefix)) {
            found.push_back(line.substr(prefix.size()));
        }
    }
    return found;
}

Caller::Caller(const std::string& address) {
    checked(sd_bus_new(&bus_), "sd_bus_new");
    checked(sd_bus_set_address(bus_, address.c_str()), "sd_bus_set_address");
    checked(sd_bus_set_bus_client(bus_, 1), "sd_bus_set_bus_client");
    checked(sd_bus_start(bus_), "sd_bus_start");
}

std::string Caller::name() const {
    const char* unique = nullptr;
    checked(sd_bus_get_unique_name(bus_, &unique), "sd_bus_get_unique_name");
    return unique;
}

Message Caller::empty_call(const char* interface, const char* path, const char* member) const {
    sd_bus_message* message = nullptr;
    checked(sd_bus_message_new_method_call(bus_, &message, service, path, interface, member),
            "sd_bus_message_new_method_call");
    return Message(message);
}

void Caller::send(const Message& message) const {
    std::uint64_t cookie = 0; // Asking for it is what asks for a reply.
    checked(sd_bus_send(bus_, message.get(), &cookie), "sd_bus_send");
    checked(sd_bus_flush(bus_), "sd_bus_flush");
}

Message Caller::call(const Message& message) const {
    sd_bus_error error{};
    sd_bus_message* reply = nullptr;
    if (sd_bus_call(bus_, message.get(), 0, &error, &reply) < 0) {
        const std::string text = std::string(error.name) + ": " + error.message;
        sd_bus_error_free(&error);
        throw std::runtime_error(text);
    }
    return Message(reply);
}

std::string Caller::refusal(const Message& message) const {
    try {
        call(message);
        return "";
    } catch (const std::runtime_error& error) {
        return error.what();
    }
}

void OnTheBus::wait_for_service() const {
    wait_for("the service", [&] { return sandbox.run({"scrimctl", "stats"}).status == 0; });
}

std::string OnTheBus::ctl(const Command& arguments) const {
    return sandbox.output_of(joined({"scrimctl"}, arguments));
}

std::string OnTheBus::ctl_error(const Command& arguments) const {
    const Ended ended = sandbox.run(joined({"scrimctl"}, arguments));
    EXPECT_EQ(ended.status, 1);
    EXPECT_EQ(ended.out, "");
    return ended.err;
}

std::unique_ptr<Process> OnTheBus::monitor(const Command& flags) const {
    auto process = sandbox.spawn(joined({"scrimctl", "monitor"}, flags));
    wait_for_output(*process, "listening");
    return process;
}

std::string OnTheBus::busctl(const Command& arguments) const {
    return sandbox.output_of(joined({"busctl", "--user", "--"}, arguments));
}

std::string OnTheBus::call(const Command& method) const {
    return busctl(joined({"call", service, root, service}, method));
}

} // namespace scrim::test
