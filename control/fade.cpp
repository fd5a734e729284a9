#include "control/fade.hpp"

#include "control/duration.hpp"
#include "control/limits.hpp"
#include "control/requests.hpp"
#include "filters/base/error.hpp"
#include "filters/chain/transition.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace scrim {
namespace {

constexpr std::string_view fade_example = R"(a time and perhaps an easing, like "200ms ease-out")";

/// The end of the longest run of up to two words that is a duration, since `200 ms` is one.
std::size_t end_of_duration(std::string_view text) {
    constexpr std::string_view space = " \t\r\n";
    const std::size_t first = text.find_first_of(space);
    const std::size_t second = text.find_first_of(space, text.find_first_not_of(space, first));
    return std::min(duration_in(text.substr(0, second)) ? second : first, text.size());
}

} // namespace

float Fade::progress(std::chrono::steady_clock::duration elapsed) const {
    if (elapsed >= duration) {
        return 1;
    }
    const Easing curve = Easing::parse(easing.empty() ? Timing{}.easing : easing);
    return std::clamp(curve(std::chrono::duration<float>(elapsed) / duration), 0.0F, 1.0F);
}

Fade to_fade(std::string_view key, const Scalar& value) {
    const std::string text =
        folded(std::visit([](const auto& held) { return fmt::format("{}", held); }, value));
    if (text == "none") {
        return {};
    }
    const std::size_t end = end_of_duration(text);
    const std::optional<std::chrono::milliseconds> duration = duration_in(text.substr(0, end));
    if (!duration) {
        refuse_value(key, fade_example, value);
    }
    if (*duration > longest_transition) {
        refuse_value(key, fmt::format("at most {} s", longest_transition.count()), value);
    }
    Fade fade{*duration, folded(text.substr(end))};
    try {
        if (!fade.easing.empty()) {
            Easing::parse(fade.easing);
        }
    } catch (const Error& error) {
        refuse_value(key, fade_example, value, fmt::format(" ({})", error.what()));
    }
    return fade ? fade : Fade{};
}

std::string to_string(const Fade& fade) {
    if (!fade) {
        return "none";
    }
    return duration_text(fade.duration) + (fade.easing.empty() ? "" : " " + fade.easing);
}

} // namespace scrim
