#include "tests/support/stage.hpp"

#include "tests/support/wait.hpp"

namespace scrim::test {

Stage::Stage(const StageOptions& options) {
    if (options.bus) {
        bus = start_bus();
    }
    for (const auto& [name, text] : options.files) {
        write(name, text);
    }
    Command command{"scrim", "--backend", options.backend, "--bus", "session"};
    command = joined(command, {"--socket", socket().filename()});
    command = joined(command, {"--config", write("scrim.toml", options.config)});
    for (const Size size : options.sizes) {
        command = joined(
            command, {"--size", std::to_string(size.width) + "x" + std::to_string(size.height)});
    }
    scrim_ = spawn(joined(command, options.flags), options.environment);

    const bool answers = eventually([&] {
        require_running();
        return connect_to(socket()) && (!bus || call({"ListOutputs"}).status == 0);
    });
    if (!answers) {
        throw std::runtime_error("scrim does not answer:\n" + log());
    }
}

void Stage::require_running() const {
    if (const auto status = scrim_->status()) {
        throw std::runtime_error("scrim ended early, with " + std::to_string(*status) + ":\n" +
                                 log());
    }
}

void Stage::stop() {
    if (std::exchange(ended_, true)) {
        return;
    }
    require_running();
    if (const int status = scrim_->stop().status; status != 0) {
        throw std::runtime_error("scrim ended with " + std::to_string(status) + " on SIGTERM:\n" +
                                 log());
    }
}

int Stage::wait_for_exit() {
    ended_ = true;
    return scrim_->wait().status;
}

std::string Stage::ctl(const Command& arguments) const {
    return output_of(joined({"scrimctl", "--bus", "session"}, arguments));
}

Ended Stage::try_ctl(const Command& arguments) const {
    return run(joined({"scrimctl", "--bus", "session"}, arguments));
}

Ended Stage::call(const Command& method) const {
    return run(
        joined({"busctl", "--address=" + environment.at("DBUS_SESSION_BUS_ADDRESS"), "--", "call",
                "org.scrim.Compositor1", "/org/scrim/Compositor1", "org.scrim.Compositor1"},
               method));
}

std::vector<Row> Stage::rows(const std::string& verb) const {
    return parse_rows(ctl({verb, "--json"}));
}

Row Stage::window(const std::string& name) const {
    std::optional<Row> topmost;
    wait_for("the window " + name, [&] {
        for (const Row& row : rows("windows")) {
            if (row.text("app-id") == name || row.text("namespace") == name) {
                topmost = row;
            }
        }
        return topmost.has_value();
    });
    return *topmost;
}

Row Stage::stats(const std::string& output) const {
    for (const Row& row : rows("stats")) {
        if (output.empty() || row.text("name") == output) {
            return row;
        }
    }
    throw std::runtime_error("no statistics for the output " + output);
}

Picture Stage::screenshot(const std::string& output, bool unfiltered) const {
    Command arguments{"screenshot", path("screenshot.png")};
    if (!output.empty()) {
        arguments = joined(arguments, {"--output", output});
    }
    if (unfiltered) {
        arguments.emplace_back("--unfiltered");
    }
    ctl(arguments);
    return read_png(path("screenshot.png"));
}

void Stage::await_slow_work() const {
    wait_for("the slow work to end", [&] { return !stats().flag("preparing"); });
}

void Stage::settle() const {
    // Under the sanitizers, busctl starts ten times as fast as scrimctl.
    const auto frames = [&] {
        const Ended stats = call({"GetStats"});
        constexpr std::string_view key = R"("frames" x )";
        std::size_t at = stats.out.find(key);
        if (at == std::string::npos && stats.out != "aa{sv} 0\n") {
            throw std::runtime_error("scrim counts no frames: " + stats.out + stats.err);
        }
        std::int64_t total = 0;
        for (; at != std::string::npos; at = stats.out.find(key, at + 1)) {
            total += std::stoll(stats.out.substr(at + key.size()));
        }
        return total;
    };
    // scrim has one thread, so however late it runs, it draws a frame that is due by the time it
    // has answered once more.
    wait_for("drawing to stop", [&] {
        const auto before = frames();
        std::this_thread::sleep_for(std::chrono::milliseconds(80));
        frames();
        return frames() == before;
    });
}

} // namespace scrim::test
