#include "filters/gl/compiler_log.hpp"

#include "filters/base/text.hpp"
#include "filters/catalogue/foreign_shader.hpp"
#include "filters/gl/program_source.hpp"

#include <fmt/format.h>

#include <charconv>
#include <sstream>

namespace scrim::gl {
namespace {

struct Complaint {
    std::optional<int> line; ///< In the whole shader.
    std::string words;
};

/// The place is `string:line`, or `string(line)`, with a vendor's own words around it.
Complaint complaint_in(const std::string& text) {
    const char* end = text.data() + text.size();
    const char* digits = text.data() + std::min(text.find_first_of("0123456789"), text.size());
    std::size_t string = 0;
    int line = 0;
    const char* sign = std::from_chars(digits, end, string).ptr;
    if (sign == end || (*sign != ':' && *sign != '(') ||
        std::from_chars(sign + 1, end, line).ec != std::errc()) {
        return {.words = text};
    }
    const std::size_t words = text.find(": ", sign - text.data());
    return {line, text.substr(words == std::string::npos ? 0 : words + 2)};
}

/// The first with a place, since some drivers begin with a heading.
Complaint first_error_in(const std::string& log) {
    std::optional<Complaint> first;
    std::istringstream lines(log);
    for (std::string text; std::getline(lines, text);) {
        if (text.empty() || text.find("warning") != std::string::npos ||
            text.find("WARNING") != std::string::npos) {
            continue;
        }
        Complaint complaint = complaint_in(text);
        if (complaint.line) {
            return complaint;
        }
        first = first.value_or(complaint);
    }
    return first.value_or(Complaint{.words = "the driver refused the shader and gave no reason"});
}

std::ptrdiff_t lines_in(std::string_view text) {
    return 1 + std::count(text.begin(), text.end(), '\n');
}

void erase_all(std::string& text, const std::string& part) {
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at)) {
        text.erase(at, part.size());
    }
}

std::string advice_on(const Paint& paint, std::string_view error) {
    std::string advice;
    for (const Step& step : paint.steps()) {
        if (advice.empty() && step.filter && !step.filter->built_in) {
            advice = compiling_advice(*step.filter, error);
        }
    }
    return advice;
}

} // namespace

std::string first_fault(const std::string& log, std::string_view shader, const Paint& paint) {
    auto [line, words] = first_error_in(log);
    std::string file = "a built-in shader";
    std::string place;
    for (std::size_t i = 0; i < paint.steps().size(); ++i) {
        erase_all(words, step_prefix(i));
        const DefinitionPtr& filter = paint.steps()[i].filter;
        if (!filter) {
            continue;
        }
        file = filter->file;
        if (const std::size_t marker = shader.find(filter_marker(i));
            line && marker != std::string::npos) {
            const auto own = *line - lines_in(shader.substr(0, marker));
            if (own >= 1 && own <= lines_in(filter->source)) {
                place = fmt::format("{}:{}", filter->file, own);
            }
        }
    }
    return fmt::format("{}: {}{}", place.empty() ? file : place, printable(words),
                       advice_on(paint, words));
}

} // namespace scrim::gl
