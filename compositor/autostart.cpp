#include "compositor/autostart.hpp"

#include "compositor/base/log.hpp"
#include "compositor/loop/restart_pause.hpp"
#include "filters/base/error.hpp"

#include <fmt/format.h>

namespace scrim {

Autostart::Program::Program(Autostart& owner, std::vector<std::string> command)
    : entry{std::move(command)}, again(owner.loop_, [&owner, this] { owner.start(*this); }) {}

void Autostart::follow(const std::vector<AutostartEntry>& entries) {
    programs_.remove_if([](const Program& program) { return !program.listed && !program.running; });
    for (Program& program : programs_) {
        program.listed = false;
    }
    for (const AutostartEntry& entry : entries) {
        const auto known = std::ranges::find_if(programs_, [&](const Program& program) {
            return !program.listed && program.entry.command == entry.command;
        });
        const bool is_new = known == programs_.end();
        Program& program = is_new ? programs_.emplace_back(*this, entry.command) : *known;
        program.listed = true;
        const bool restarted_before = std::exchange(program.entry.restart, entry.restart);
        if (!program.running && (is_new || (entry.restart && !restarted_before))) {
            start(program);
        }
    }
    for (Program& program : programs_) {
        if (!program.listed || !program.entry.restart) {
            program.again.stop();
        }
    }
}

void Autostart::start(Program& program) {
    program.started = std::chrono::steady_clock::now();
    try {
        children_.start(program.entry.command, socket_, [this, &program](int status) {
            ended(program,
                  fmt::format("{} ended with status {}", program.entry.command.front(), status));
        });
        program.running = true;
    } catch (const Error& error) {
        ended(program, error.what());
    }
}

void Autostart::ended(Program& program, const std::string& how) {
    program.running = false;
    if (!program.listed || !program.entry.restart) {
        log_line(how);
        return;
    }
    program.pause =
        restart_pause(program.pause, std::chrono::steady_clock::now() - program.started);
    program.again.restart(program.pause);
    log_line(fmt::format("{}; starting it again in {} ms", how, program.pause.count()));
}

} // namespace scrim
