#include "compositor/base/log.hpp"

#include "compositor/base/wlroots.hpp"
#include "filters/base/text.hpp"

#include <array>
#include <cstdio>

namespace scrim {
namespace {

void log_wlroots(wlr_log_importance importance, const char* format, va_list arguments) {
    if (importance <= wlr_log_get_verbosity()) {
        std::array<char, 1024> text{};
        std::vsnprintf(text.data(), text.size(), format, arguments);
        log_line(text.data());
    }
}

} // namespace

void start_logging(bool verbose) {
    wlr_log_init(verbose ? WLR_DEBUG : WLR_ERROR, log_wlroots);
}

void log_line(std::string_view text) {
    std::fprintf(stderr, "scrim: %s\n", printable(text).c_str());
}

void LogOnce::operator()(const std::string& text) {
    constexpr std::size_t most_lines = 64;
    if (logged_.size() < most_lines && logged_.insert(text).second) {
        log_line(text);
    }
}

} // namespace scrim
