#include "tests/support/process.hpp"

#include "tests/support/wait.hpp"

#include <csignal>
#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

namespace scrim::test {
namespace {

/// A file, not a pipe, so that a child never blocks on a reader.
Descriptor capture() {
    Descriptor file = opened(memfd_create("output", MFD_CLOEXEC));
    checked(fcntl(file.get(), F_SETFL, O_APPEND), "fcntl");
    return file;
}

std::string find_program(const std::string& name, const Environment& environment) {
    if (name.find('/') != std::string::npos) {
        return name;
    }
    std::istringstream folders(environment.contains("PATH") ? environment.at("PATH") : "");
    for (std::string folder; std::getline(folders, folder, ':');) {
        const auto file = std::filesystem::path(folder) / name;
        if (access(file.c_str(), X_OK) == 0 && std::filesystem::is_regular_file(file)) {
            return file;
        }
    }
    throw std::runtime_error(name + " is not on PATH; see scripts/packages");
}

std::vector<char*> pointers(std::vector<std::string>& words) {
    std::vector<char*> result(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) {
        result[i] = words[i].data();
    }
    return result;
}

} // namespace

Process::Process(const Command& command, const Environment& environment)
    : name_(command.at(0)), out_(capture()), err_(capture()) {
    const std::string program = find_program(name_, environment);
    Command words = command;
    std::vector<std::string> variables;
    for (const auto& [name, value] : environment) {
        variables.emplace_back(name).append("=").append(value);
    }
    const auto argv = pointers(words);
    const auto envp = pointers(variables);
    const Descriptor nothing = opened(open("/dev/null", O_RDONLY | O_CLOEXEC));

    pid_ = checked(fork(), "fork");
    if (pid_ == 0) {
        setpgid(0, 0);
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(nothing.get(), STDIN_FILENO);
        dup2(out_.get(), STDOUT_FILENO);
        dup2(err_.get(), STDERR_FILENO);
        execve(program.c_str(), argv.data(), envp.data());
        _exit(127);
    }
    setpgid(pid_, pid_); // Whichever of the two runs first.
}

Process::~Process() {
    kill(-pid_, SIGKILL);
    waitpid(pid_, nullptr, 0);
}

std::optional<int> Process::status() const {
    // Not reaped until the destructor, so that the pid cannot come to mean another process.
    siginfo_t info{};
    checked(waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT), "waitid");
    if (info.si_pid == 0) {
        return {};
    }
    return info.si_status + (info.si_code == CLD_EXITED ? 0 : 128);
}

double Process::megabytes(const std::string& figure) const {
    std::ifstream status("/proc/" + std::to_string(pid_) + "/status");
    for (std::string word; status >> word;) {
        if (double kilobytes = 0; word == figure + ":" && status >> kilobytes) {
            return kilobytes / 1024;
        }
    }
    throw std::runtime_error("cannot read the " + figure + " of " + name_);
}

void Process::signal(int number) const {
    checked(kill(pid_, number), "kill");
}

Ended Process::wait() const {
    if (!eventually([&] { return status().has_value(); })) {
        throw std::runtime_error(name_ + " did not end:\n" + err());
    }
    return {*status(), out(), err()};
}

Ended Process::stop() const {
    signal(SIGTERM);
    return wait();
}

Environment inherited_environment() {
    Environment result;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string text = *entry;
        if (const auto equals = text.find('='); equals != std::string::npos) {
            result[text.substr(0, equals)] = text.substr(equals + 1);
        }
    }
    return result;
}

Environment preloading(const std::string& library, Environment more) {
    more["LD_PRELOAD"] = library;
    // ASan wants to be the first library, lest another hide its allocator. None of ours does.
    more["ASAN_OPTIONS"] = inherited_environment()["ASAN_OPTIONS"] + ":verify_asan_link_order=0";
    return more;
}

} // namespace scrim::test
