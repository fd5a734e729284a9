#include "filters/base/error.hpp"
#include "filters/base/file.hpp"
#include "filters/base/text.hpp"
#include "filters/base/utf8.hpp"

#include <algorithm>
#include <array>
#include <fmt/core.h>

namespace scrim {
namespace {

using namespace std::string_view_literals;
using Path = std::filesystem::path;

struct Encoding {
    std::size_t unit_bytes = 1;
    bool big_endian = false;
};

Encoding encoding_of(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return {4, bytes[0] == 0};
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return {2, bytes[0] == '\xFE'};
    }
    // With no mark, UTF-16 shows by the zero half of each ASCII character.
    const std::string_view sample = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample.size(); ++i) {
        zeros[i % 2] += sample[i] == 0 ? 1 : 0;
    }
    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    if (more > sample.size() / 8 && fewer < (more + 3) / 4) {
        return {2, zeros[0] > zeros[1]};
    }
    return {};
}

[[noreturn]] void refuse_after(const Path& file, std::string_view before, std::string_view cause) {
    throw Error(ErrorKind::InvalidFile, fmt::format("{}:{}: {}", printable(file.string()),
                                                    std::ranges::count(before, '\n') + 1, cause));
}

std::string wide_to_utf8(const Path& file, std::string_view bytes, Encoding encoding) {
    std::string text;
    const auto refuse = [&] {
        refuse_after(file, text,
                     fmt::format("broken UTF-{}; save the file as UTF-8", encoding.unit_bytes * 8));
    };
    const auto next_unit = [&] {
        if (bytes.size() < encoding.unit_bytes) {
            refuse();
        }
        char32_t unit = 0;
        for (std::size_t i = 0; i < encoding.unit_bytes; ++i) {
            const char byte = bytes[encoding.big_endian ? i : encoding.unit_bytes - 1 - i];
            unit = unit << 8U | static_cast<unsigned char>(byte);
        }
        bytes.remove_prefix(encoding.unit_bytes);
        return unit;
    };
    while (!bytes.empty()) {
        char32_t code = next_unit();
        if (code >= 0xD800 && code < 0xDC00) {
            const char32_t low = next_unit();
            if (low >= 0xDC00 && low <= 0xDFFF) {
                code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
            }
        }
        if (!is_unicode_scalar(code)) {
            refuse();
        }
        append_utf8(text, code);
    }
    return text;
}

void unify_line_ends(std::string& text) {
    std::size_t kept = 0;
    char* const bytes = text.data();
    for (std::size_t i = 0, size = text.size(); i < size; ++i) {
        if (bytes[i] != '\r' || bytes[i + 1] != '\n') {
            bytes[kept++] = bytes[i] == '\r' ? '\n' : bytes[i];
        }
    }
    text.resize(kept);
}

std::string without_legacy_bytes(const Path& file, std::string_view text,
                                 const std::vector<std::string_view>& comments) {
    std::string result;
    std::string_view comment_end;
    char quote = 0;
    bool escaped = false;
    while (!text.empty()) {
        const auto [code, bytes] = first_character(text);
        const char byte = text.front();
        if (!code && comment_end.empty()) {
            refuse_after(file, result,
                         fmt::format("byte 0x{:02X} is not UTF-8, perhaps a legacy code page such "
                                     "as Windows-1252; save the file as UTF-8",
                                     static_cast<unsigned char>(byte)));
        }
        if (!comment_end.empty()) {
            comment_end = text.starts_with(comment_end) ? "" : comment_end;
        } else if (quote != 0) {
            quote = (byte == quote && !escaped) || byte == '\n' ? '\0' : quote;
            escaped = quote == '"' && byte == '\\' && !escaped;
        } else if (byte == '"' || byte == '\'') {
            quote = byte;
        } else {
            for (const std::string_view start : comments) {
                if (text.starts_with(start)) {
                    comment_end = start == "/*" ? "*/" : "\n";
                }
            }
        }
        append_utf8(result, code.value_or(replacement_character));
        text.remove_prefix(bytes);
    }
    return result;
}

/// The length up to the last byte beyond ASCII: the rest needs no decoding.
std::size_t part_beyond_ascii(std::string_view text) {
    const char* const first = text.data();
    for (const char* end = first + text.size(); end != first; --end) {
        if ((end[-1] & 0x80) != 0) {
            return end - first;
        }
    }
    return 0;
}

} // namespace

std::string read_text_file(const Path& file, std::size_t most_bytes,
                           const std::vector<std::string_view>& comments) {
    std::string text = read_bytes(file, most_bytes);
    if (const Encoding encoding = encoding_of(text); encoding.unit_bytes > 1) {
        text = wide_to_utf8(file, text, encoding);
    }
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (text.starts_with(byte_order_mark)) {
        text.erase(0, byte_order_mark.size());
    }
    unify_line_ends(text);
    const std::string_view view = text;
    if (const std::size_t zero = view.find('\0'); zero != std::string::npos) {
        refuse_after(file, view.substr(0, zero), "not a text file: it holds a zero byte");
    }
    const std::size_t doubtful = part_beyond_ascii(view);
    return text.replace(0, doubtful,
                        without_legacy_bytes(file, view.substr(0, doubtful), comments));
}

} // namespace scrim
