#include "filters/base/text.hpp"

#include "filters/base/utf8.hpp"

#include <algorithm>
#include <cstdint>
#include <fmt/core.h>

namespace scrim {
namespace {

/// sd-bus refuses Unicode's noncharacters as well as NUL.
bool bus_carries(char32_t code) {
    return code != 0 && (code < 0xFDD0 || code > 0xFDEF) && (code & 0xFFFEU) != 0xFFFE;
}

/// Beyond ASCII: C1 controls, line separators, and the marks that reorder a line.
bool disturbs_a_terminal(char32_t code) {
    return (code >= 0x80 && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

/// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    const std::size_t width = b.size() + 1;
    std::vector<std::size_t> table((a.size() + 1) * width);
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            std::size_t best = i + j;
            if (i > 0 && j > 0) {
                best = std::min({table[(i - 1) * width + j] + 1, table[i * width + j - 1] + 1,
                                 table[(i - 1) * width + j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = std::min(best, table[(i - 2) * width + j - 2] + 1);
            }
            table[i * width + j] = best;
        }
    }
    return table.back();
}

} // namespace

std::string valid_utf8(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto [code, bytes] = first_character(text);
        append_utf8(result, code && bus_carries(*code) ? *code : replacement_character);
        text.remove_prefix(bytes);
    }
    return result;
}

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto [code, bytes] = first_character(text);
        if (code == U'\n' || code == U'\r' || code == U'\t') {
            result += code == U'\n' ? "\\n" : code == U'\r' ? "\\r" : "\\t";
        } else if (!code || *code < 0x20 || *code == 0x7F) {
            result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
        } else if (disturbs_a_terminal(*code) || !bus_carries(*code)) {
            result += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(*code));
        } else {
            result += text.substr(0, bytes);
        }
        text.remove_prefix(bytes);
    }
    return result;
}

std::string ascii_lower(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return result;
}

std::string suggestion(std::string_view name, const std::vector<std::string>& known) {
    constexpr std::size_t longest_compared = 64;
    if (name.empty() || name.size() > longest_compared) {
        return {};
    }
    const std::string wanted = ascii_lower(name);
    const std::size_t allowed = std::min<std::size_t>((wanted.size() + 1) / 3, 3);
    const std::string* nearest = nullptr;
    std::size_t least = allowed + 2;
    for (const std::string& candidate : known) {
        if (candidate.size() > longest_compared) {
            continue;
        }
        const std::string lower = ascii_lower(candidate);
        std::size_t distance = edit_distance(wanted, lower);
        if (distance > allowed) {
            // A part of a name, such as "shadow", ranks after every misspelling.
            const bool part = wanted.size() >= 3 && lower.find(wanted) != std::string::npos;
            distance = allowed + (part ? 1 : 2);
        }
        if (distance < least) {
            least = distance;
            nearest = &candidate;
        }
    }
    return nearest != nullptr ? fmt::format("; did you mean \"{}\"?", printable(*nearest)) : "";
}

} // namespace scrim
