#include "control/value_types.hpp"

#include "control/display_formats.hpp"
#include "control/duration.hpp"
#include "control/value_formats.hpp"
#include "filters/base/error.hpp"
#include "filters/chain/colour.hpp"
#include "filters/chain/transition.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <sstream>

namespace scrim::value_types {
namespace {

/// A `read` from a function that returns a number or an enumerator.
auto read_as_double(auto convert, const auto&... more) {
    return [=](std::string_view key, const Scalar& value) -> KeyState {
        return static_cast<double>(convert(key, value, more...));
    };
}

/// A `show` from a function that writes a `Value`. An unset one is empty text.
template <typename Value>
auto show_as_text(auto write) {
    return [write = std::move(write)](const KeyState& state) -> Scalar {
        const auto* value = std::get_if<Value>(&state);
        return value != nullptr ? write(*value) : std::string();
    };
}

Scalar show_whole(const KeyState& state) {
    return static_cast<std::int64_t>(number_of(state).value_or(0));
}

/// Only the compositor knows where an unplaced window goes, so a move to `unset` is a jump.
auto between_numbers(const NumberRange& range) {
    return [range](const KeyState& from, const KeyState& to, double progress) -> KeyState {
        const std::optional<double> start = number_of(from);
        const std::optional<double> end = number_of(to);
        if (!start || !end) {
            return to;
        }
        return std::clamp(std::lerp(*start, *end, progress), range.min, range.max);
    };
}

std::string range_text(const NumberRange& range) {
    return fmt::format("{} to {}{}{}", range.min, range.max, range.unit.empty() ? "" : " ",
                       range.unit);
}

ValueType text(std::string takes) {
    return {.takes = std::move(takes),
            .read = to_text,
            .show = show_as_text<std::string>(std::identity())};
}

} // namespace

ValueType flag() {
    return {.takes = "`true` or `false`",
            .signature = 'b',
            .read = to_bool,
            .show = [](const KeyState& state) { return number_of(state) == 1.0; },
            .between = between_numbers({0, 1})};
}

ValueType number(const NumberRange& range) {
    return {.takes = range_text(range),
            .signature = 'd',
            .read = read_as_double(to_number, range),
            // 0.8, not the 0.800000011920929 that a float stands for.
            .show =
                [](const KeyState& state) {
                    return std::round(number_of(state).value_or(0) * 1e6) / 1e6;
                },
            .between = between_numbers(range)};
}

ValueType whole(const NumberRange& range) {
    return {.takes = "a whole number, " + range_text(range),
            .signature = 'i',
            .read = read_as_double(to_whole, range),
            .show = show_whole,
            .between = between_numbers(range)};
}

ValueType choice(const std::vector<std::string>& words) {
    return {.takes = fmt::format("`\"{}\"`", fmt::join(words, "\"`, `\"")),
            .read = read_as_double(to_choice, words),
            .show = show_as_text<double>(
                [words](double index) { return words.at(static_cast<std::size_t>(index)); })};
}

ValueType glob() {
    return text("a glob");
}

ValueType name(std::string takes) {
    ValueType type = text(std::move(takes));
    type.read = to_name;
    return type;
}

ValueType chain(Place place) {
    return {.takes = "a chain",
            .read = [](std::string_view key,
                       const Scalar& value) { return ChainText{to_text(key, value)}; },
            .show = chain_text_of,
            .between =
                [](const KeyState& from, const KeyState& to, double progress) {
                    return interpolate(effect_of(from), effect_of(to),
                                       static_cast<float>(progress));
                },
            .place = place};
}

ValueType colour() {
    return {.takes = "a CSS colour",
            .read = to_colour,
            .show = show_as_text<Colour>([](const Colour& value) { return to_string(value); })};
}

ValueType crop() {
    return {.takes = "`[x, y, width, height]`, or the text `X,Y,W,H`",
            .read = to_crop,
            .show = show_as_text<Crop>([](const Crop& value) { return to_string(value); }),
            .between =
                [](const KeyState& from, const KeyState& to, double progress) {
                    return crop_between(std::get<Crop>(from), std::get<Crop>(to), progress);
                },
            .is_list = true};
}

ValueType fade() {
    return {.takes = "a duration and perhaps an easing, such as `\"200ms ease-out\"`",
            .read = to_fade,
            .show = show_as_text<Fade>([](const Fade& value) { return to_string(value); })};
}

ValueType duration() {
    const auto read = [](std::string_view key, const Scalar& value) -> KeyState {
        const std::string text =
            folded(std::visit([](const auto& held) { return fmt::format("{}", held); }, value));
        const auto time = text == "none" ? std::chrono::milliseconds(0) : duration_in(text);
        if (!time || *time > std::chrono::hours(24)) {
            refuse_value(key, R"(a time of up to 86400 s, like "250ms")", value);
        }
        return static_cast<double>(time->count());
    };
    return {.takes = "a duration of up to a day, such as `\"250ms\"`",
            .read = read,
            .show = show_as_text<double>([](double time) {
                return time > 0 ? duration_text(std::chrono::milliseconds(std::llround(time)))
                                : std::string("none");
            })};
}

ValueType rate() {
    constexpr NumberRange range{0, 1000};
    const auto read = [range](std::string_view key, const Scalar& value) -> KeyState {
        const auto* text = std::get_if<std::string>(&value);
        if (text != nullptr && folded(*text) == "full") {
            return std::numeric_limits<double>::infinity();
        }
        try {
            return to_number(key, value, range);
        } catch (const Error&) {
            refuse_value(key, range_text(range) + R"(, or "full")", value);
        }
    };
    return {.takes = range_text(range) + R"(, or `"full"`)",
            .signature = 'd',
            .read = read,
            .show = [](const KeyState& state) -> Scalar {
                const double rate = number_of(state).value_or(0);
                return std::isinf(rate) ? Scalar(std::string("full")) : Scalar(rate);
            }};
}

ValueType user() {
    return {.takes = "a user's name or number",
            .signature = 'u',
            .read = read_as_double(to_user),
            .show = show_whole};
}

ValueType users() {
    const auto read = [](std::string_view key, const Scalar& value) -> KeyState {
        if (!std::holds_alternative<std::string>(value)) {
            return Users{to_user(key, value)};
        }
        Users all;
        std::istringstream list(std::get<std::string>(value));
        for (std::string user; std::getline(list >> std::ws, user, ',');) {
            all.push_back(to_user(key, user));
        }
        return all;
    };
    return {.takes = "a list of users, by name or number",
            .read = read,
            .show = [](const KeyState& state) -> Scalar {
                const auto* all = std::get_if<Users>(&state);
                return all != nullptr ? fmt::format("{}", fmt::join(*all, ",")) : "all";
            },
            .is_list = true};
}

ValueType identifier(char signature) {
    return {.signature = signature, .show = show_whole};
}

ValueType transform() {
    ValueType type = choice({transform_names.begin(), transform_names.end()});
    type.read = read_as_double(to_transform);
    return type;
}

ValueType mode() {
    return {.takes = R"(`"1920x720"` or `"1920x720@60"`)",
            .read = to_mode,
            .show =
                show_as_text<OutputMode>([](const OutputMode& value) { return to_string(value); })};
}

ValueType modeline() {
    return {.takes = "a modeline, as `cvt` prints it",
            .read = to_modeline,
            .show = show_as_text<Modeline>([](const Modeline& value) { return to_string(value); })};
}

ValueType display_format() {
    return {.takes = "`\"auto\"` or the name of a DRM format",
            .read = read_as_double(to_display_format),
            .show = show_as_text<double>(
                [](double fourcc) { return format_name(static_cast<std::uint32_t>(fourcc)); })};
}

} // namespace scrim::value_types
