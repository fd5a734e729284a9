#include "dbus/arguments.hpp"
#include "dbus/scrimctl/terminal.hpp"
#include "dbus/scrimctl/verbs.hpp"
#include "filters/base/error.hpp"
#include "filters/base/file.hpp"
#include "filters/base/text.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>

namespace scrim::ctl {

namespace {

using bus::Clock;
using bus::Dictionary;

constexpr std::size_t longest_batch = std::size_t{1} << 20U;

/// A change that changes nothing starts no transition, so no signal tells of its end.
constexpr std::chrono::milliseconds longest_wait_for_a_signal{500};

Dictionary options_of(const Timing& timing) {
    return {{"duration-ms", sdbus::Variant(static_cast<std::uint32_t>(timing.duration.count()))},
            {"easing", sdbus::Variant(timing.easing)}};
}

bus::SetArguments arguments_of(const SetEffect& set) {
    Dictionary options = options_of(set.timing);
    options.emplace("hold", sdbus::Variant(set.hold));
    std::vector<sdbus::Struct<std::int32_t, std::int32_t, std::int32_t, std::int32_t>> regions;
    regions.reserve(set.regions.size());
    for (const Box& box : set.regions) {
        regions.emplace_back(box.x, box.y, box.width, box.height);
    }
    options.emplace("regions", sdbus::Variant(regions));
    return {set.target, set.slot, set.chain, options};
}

bus::ClearArguments arguments_of(const ClearEffect& clear) {
    return {clear.target, clear.slot, options_of(clear.timing)};
}

bus::ConfigureArguments arguments_of(const ConfigureWindow& window) {
    Dictionary properties;
    for (const auto& [key, value] : window.keys) {
        properties.emplace(
            key, std::visit([](const auto& held) { return sdbus::Variant(held); }, value));
    }
    return {window.target, properties, options_of(window.timing)};
}

void send_batch(Client& client, const std::vector<Request>& requests) {
    constexpr std::array methods{"SetEffect", "ClearEffect", "ConfigureWindow"};
    std::vector<bus::BatchCall> calls;
    calls.reserve(requests.size());
    for (const Request& request : requests) {
        calls.emplace_back(
            methods.at(request.index()),
            std::visit([](const auto& each) { return sdbus::Variant(arguments_of(each)); },
                       request));
    }
    client.ApplyBatch(calls);
}

void send_one(Client& client, const Request& request) {
    using std::get;
    std::uint32_t matched = 1;
    if (const auto* set = std::get_if<SetEffect>(&request)) {
        matched = client.SetEffect(set->target, set->slot, set->chain, get<3>(arguments_of(*set)));
    } else if (const auto* clear = std::get_if<ClearEffect>(&request)) {
        client.ClearEffect(clear->target, clear->slot, options_of(clear->timing));
    } else {
        const auto window = arguments_of(get<ConfigureWindow>(request));
        matched = client.ConfigureWindow(get<0>(window), get<1>(window), get<2>(window));
    }
    if (matched == 0 && isatty(STDERR_FILENO) != 0) {
        print_lines("scrimctl: nothing matches yet; the change stands for what comes later",
                    stderr);
    }
}

/// Signals for other changes come too, so one counts only once ours can have ended.
void wait_for_end(Client& client, Clock::time_point sent, std::chrono::milliseconds duration) {
    const Clock::time_point latest_end = Clock::now() + duration;
    bool signalled = false;
    client.transition_ended = [&signalled, earliest_end = sent + duration](auto&&...) {
        signalled = Clock::now() >= earliest_end;
    };
    client.listen([] { return false; }, latest_end);
    client.listen([&] { return signalled; }, latest_end + longest_wait_for_a_signal);
    client.transition_ended = nullptr;
}

/// For pipes, which read_text_file refuses.
std::string read_stream(std::FILE* stream, const std::string& name) {
    std::string bytes(longest_batch + 1, '\0');
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stream));
    if (std::ferror(stream) != 0) {
        throw Error(ErrorKind::InvalidFile, fmt::format("{}: {}", name, std::strerror(errno)));
    }
    if (bytes.size() > longest_batch) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("{}: a batch may have {} bytes", name, longest_batch));
    }
    return bytes.starts_with("\xEF\xBB\xBF") ? bytes.substr(3) : bytes;
}

} // namespace

void read_batch(Command& command) {
    const std::string& file = command.input;
    std::error_code ignored;
    if (file.empty() || file == "-") {
        parse_batch("stdin", read_stream(stdin, "stdin"), command);
    } else if (std::filesystem::is_fifo(file, ignored)) {
        const File pipe(std::fopen(file.c_str(), "re"));
        if (!pipe) {
            throw Error(ErrorKind::InvalidFile, fmt::format("{}: {}", file, std::strerror(errno)));
        }
        parse_batch(file, read_stream(pipe.get(), file), command);
    } else {
        parse_batch(file, read_text_file(file, longest_batch), command);
    }
}

void change(Client& client, const Command& command) {
    bool hold = false;
    std::chrono::milliseconds longest{0};
    for (const Request& request : command.requests) {
        const auto* set = std::get_if<SetEffect>(&request);
        hold = hold || (set != nullptr && set->hold);
        longest = std::max(
            longest, std::visit([](const auto& each) { return each.timing.duration; }, request));
    }
    if (hold) { // Being told to stop is how a hold ends well.
        for (const int signal : {SIGINT, SIGTERM}) {
            std::signal(signal, [](int) { _exit(0); });
        }
    }
    const Clock::time_point sent = Clock::now();
    if (command.verb == Verb::Batch) {
        send_batch(client, command.requests);
    } else {
        send_one(client, command.requests.at(0));
    }
    if (hold) {
        client.listen([] { return false; });
    } else if (command.wait && longest.count() > 0) {
        wait_for_end(client, sent, longest);
    }
}

} // namespace scrim::ctl
