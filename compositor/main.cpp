#include "compositor/base/log.hpp"
#include "compositor/session.hpp"
#include "filters/still.hpp"

#include <fmt/format.h>

#include <csignal>

namespace scrim {
namespace {

int check(const Options& options) {
    std::optional<gl::EglContext> context;
    std::optional<gl::Device> device;
    const std::filesystem::path file = find_configuration(options.configuration);
    load_checked(file, [&](const DefinitionPtr& filter) {
        if (!device) {
            context.emplace();
            device.emplace();
        }
        check_filter(*device, filter);
    });
    fmt::print("{}\n", file.empty() ? "There is no configuration; the defaults apply."
                                    : file.string() + " is valid.");
    return EXIT_SUCCESS;
}

} // namespace
} // namespace scrim

int main(int argc, char** argv) {
    using namespace scrim;
    const std::variant<Options, int> parsed = parse_options(argc, argv);
    if (const int* status = std::get_if<int>(&parsed)) {
        return *status;
    }
    const auto& options = std::get<Options>(parsed);
    std::signal(SIGPIPE, SIG_IGN);
    start_logging(options.verbose);
    try {
        return options.check ? check(options) : Session(options).run();
    } catch (const std::exception& error) {
        log_line(error.what());
        return EXIT_FAILURE;
    }
}
