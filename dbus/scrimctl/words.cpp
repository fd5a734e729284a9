#include "dbus/scrimctl/words.hpp"

#include "control/duration.hpp"
#include "filters/base/error.hpp"
#include "filters/base/text.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>

namespace scrim::ctl {

namespace {

/// Takes a number from the front of `text`.
template <typename Number>
bool take(std::string_view& text, Number& number) {
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
    text.remove_prefix(static_cast<std::size_t>(end - text.data()));
    return failure == std::errc{};
}

void skip_spaces(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
}

} // namespace

std::vector<std::string> split_words(std::string_view line) {
    std::vector<std::string> words;
    bool in_word = false;
    char quote = 0;
    for (std::size_t i = 0; i < line.size(); ++i) {
        const char c = line[i];
        if (quote == 0 && (c == ' ' || c == '\t' || c == '\r')) {
            in_word = false;
            continue;
        }
        if (!in_word) {
            if (c == '#') {
                break;
            }
            words.emplace_back();
            in_word = true;
        }
        const char next = i + 1 < line.size() ? line[i + 1] : '\0';
        if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
            quote = quote == 0 ? c : '\0';
        } else if (c == '\\' && (quote == 0 || (quote == '"' && (next == '"' || next == '\\')))) {
            if (++i == line.size()) {
                throw Error(ErrorKind::InvalidArgument,
                            "the line ends in a backslash; a command must be on one line");
            }
            words.back() += next;
        } else {
            words.back() += c;
        }
    }
    if (quote != 0) {
        throw Error(ErrorKind::InvalidArgument, fmt::format("the closing {} is missing", quote));
    }
    return words;
}

std::chrono::milliseconds parse_duration(const std::string& text, std::string_view option) {
    if (const std::optional<std::chrono::milliseconds> duration = duration_in(text)) {
        return *duration;
    }
    throw Error(ErrorKind::InvalidArgument,
                fmt::format("{} takes a time such as 200ms or 1.5s, not \"{}\"", option, text));
}

std::chrono::milliseconds parse_timeout(const std::string& text) {
    const std::chrono::milliseconds time = parse_duration(text, "--timeout");
    if (time.count() == 0) {
        throw Error(ErrorKind::InvalidArgument, "--timeout takes a time of at least 1ms");
    }
    return time;
}

Size parse_size(const std::string& text) {
    constexpr int shortest = 16;
    constexpr int longest = 8192;
    std::string_view rest = text;
    Size size;
    const bool has_width = take(rest, size.width) && rest.starts_with('x');
    rest.remove_prefix(has_width ? 1 : 0);
    if (!has_width || !take(rest, size.height) || !rest.empty() ||
        std::min(size.width, size.height) < shortest ||
        std::max(size.width, size.height) > longest) {
        throw Error(
            ErrorKind::InvalidArgument,
            fmt::format("--size takes a size such as 1280x720, from {} to {} a side, not \"{}\"",
                        shortest, longest, text));
    }
    return size;
}

Box parse_region(const std::string& text) {
    const std::string closed = text + ',';
    std::string_view rest = closed;
    std::array<int, 4> sides{};
    bool good = true;
    for (int& side : sides) {
        skip_spaces(rest);
        good = good && take(rest, side) && rest.starts_with(',');
        rest.remove_prefix(good ? 1 : 0);
    }
    if (!good || !rest.empty()) {
        throw Error(ErrorKind::InvalidArgument,
                    fmt::format("--region takes four whole numbers X,Y,W,H, not \"{}\"", text));
    }
    return {sides[0], sides[1], sides[2], sides[3]};
}

std::string sendable(std::string text) {
    if (valid_utf8(text) != text) {
        throw Error(ErrorKind::InvalidArgument, fmt::format("\"{}\" is not valid UTF-8", text));
    }
    return text;
}

} // namespace scrim::ctl
