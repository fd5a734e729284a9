#include "control/duration.hpp"

#include <charconv>
#include <cmath>
#include <limits>

namespace scrim {

std::optional<std::chrono::milliseconds> duration_in(std::string_view text) {
    const std::string word = folded(text);
    double number = 0;
    const auto [end, failure] = std::from_chars(word.data(), word.data() + word.size(), number);
    const std::string unit = folded(std::string_view(word).substr(end - word.data()));
    const double milliseconds = unit == "s" ? number * 1000 : number;
    if (failure == std::errc{} && (unit.empty() || unit == "ms" || unit == "s") &&
        milliseconds >= 0 && milliseconds <= std::numeric_limits<std::uint32_t>::max()) {
        return std::chrono::milliseconds(std::llround(milliseconds));
    }
    return std::nullopt;
}

std::string duration_text(std::chrono::milliseconds duration) {
    return std::to_string(duration.count()) + "ms";
}

} // namespace scrim
