#include "config/document.hpp"

#include "filters/base/error.hpp"
#include "filters/base/text.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

namespace scrim {
namespace {

/// toml++ recurses for each part of a dotted key, so a line's length bounds its stack.
constexpr std::size_t longest_line = 16384;
constexpr int deepest_nesting = 8;

TextPosition position_of(const toml::source_region& region) {
    return {static_cast<int>(region.begin.line), static_cast<int>(region.begin.column)};
}

void copy_into(TomlNode& node, const toml::node& source, const Document& document, int depth) {
    node.position = position_of(source.source());
    if (depth > deepest_nesting) {
        document.refuse(node.key_position, "tables and lists are nested too deeply");
    }
    if (const auto* table = source.as_table()) {
        node.kind = TomlNode::Kind::Table;
        for (const auto& [key, value] : *table) {
            node.children.push_back(
                {.key = std::string(key.str()), .key_position = position_of(key.source())});
            copy_into(node.children.back(), value, document, depth + 1);
        }
        std::ranges::sort(node.children, {}, &TomlNode::key_position);
    } else if (const auto* list = source.as_array()) {
        node.kind = TomlNode::Kind::List;
        for (const toml::node& element : *list) {
            node.children.push_back({.key = node.key, .key_position = node.key_position});
            copy_into(node.children.back(), element, document, depth + 1);
        }
    } else if (const auto* text = source.as_string()) {
        node.value = text->get();
    } else if (const auto* whole = source.as_integer()) {
        node.value = whole->get();
    } else if (const auto* number = source.as_floating_point()) {
        node.value = number->get();
    } else if (const auto* flag = source.as_boolean()) {
        node.value = flag->get();
    } else {
        node.kind = TomlNode::Kind::Date;
    }
}

/// Walks through UTF-8 text by characters.
struct Cursor {
    std::string_view rest;
    TextPosition position;

    void step(std::size_t characters = 1) {
        for (; characters > 0 && !rest.empty(); --characters) {
            position = rest.front() == '\n' ? TextPosition{position.line + 1, 1}
                                            : TextPosition{position.line, position.column + 1};
            do {
                rest.remove_prefix(1);
            } while (!rest.empty() && (static_cast<unsigned char>(rest.front()) & 0xc0U) == 0x80U);
        }
    }
    void go_to(TextPosition goal) {
        while (!rest.empty() && position < goal) {
            step();
        }
    }
    /// A backslash at the end of a line stands for nothing, nor does the space after it.
    void skip_continuations() {
        while (rest.starts_with("\\\n") || rest.starts_with("\\ ") || rest.starts_with("\\\t")) {
            step(rest.find_first_not_of(" \t\n", 1));
        }
    }
};

/// The usual slips of people and word processors, which toml++ reports only by their symptom.
std::string_view advice_for(std::string_view text, TextPosition position) {
    Cursor cursor{text};
    cursor.go_to({position.line, 1});
    const std::string_view line = cursor.rest.substr(0, cursor.rest.find('\n'));
    const auto holds = [&](std::string_view part) { return line.find(part) != line.npos; };
    if (holds("\u201c") || holds("\u201d") || holds("\u2018") || holds("\u2019")) {
        return " (use straight quotes, not curly ones)";
    }
    if (line.starts_with("```")) {
        return " (remove the Markdown fence)";
    }
    if (holds("\u00a0")) {
        return " (the line holds a no-break space)";
    }
    const std::size_t equals = line.find('=');
    if (equals != line.npos && line.find_first_of("\"'[{", equals) == line.npos) {
        return " (text needs quotes, true and false are in lower case, and decimals use a point)";
    }
    return {};
}

} // namespace

Document::Document(std::string file, std::string text)
    : file_(std::move(file)), text_(std::move(text)) {
    int line = 1;
    for (std::size_t start = 0; start < text_.size(); ++line) {
        const std::size_t end = std::min(text_.find('\n', start), text_.size());
        if (end - start > longest_line) {
            refuse({line, 1}, fmt::format("the line is longer than {} bytes", longest_line));
        }
        start = end + 1;
    }
    try {
        copy_into(root_, toml::parse(std::string_view(text_)), *this, 0);
    } catch (const toml::parse_error& error) {
        const TextPosition position = position_of(error.source());
        refuse(position, fmt::format("{}{}", printable(valid_utf8(error.description())),
                                     advice_for(text_, position)));
    }
}

std::string Document::where(TextPosition position) const {
    return fmt::format("{}:{}:{}", printable(file_), position.line, position.column);
}

TextPosition Document::position_in_string(const TomlNode& string, TextPosition inside) const {
    Cursor cursor{text_};
    cursor.go_to(string.position);
    const bool has_escapes = cursor.rest.starts_with('"');
    const bool multi_line = cursor.rest.starts_with(R"(""")") || cursor.rest.starts_with("'''");
    cursor.step(multi_line ? 3 : 1);
    if (multi_line && cursor.rest.starts_with('\n')) {
        cursor.step();
    }
    for (Cursor value{std::get<std::string>(string.value)};; value.step()) {
        if (has_escapes) {
            cursor.skip_continuations();
        }
        if (value.rest.empty() || value.position >= inside) {
            return cursor.position;
        }
        if (has_escapes && cursor.rest.starts_with('\\')) {
            cursor.step(cursor.rest.starts_with("\\u")   ? 6
                        : cursor.rest.starts_with("\\U") ? 10
                                                         : 2);
        } else {
            cursor.step();
        }
    }
}

void Document::refuse(TextPosition position, std::string_view cause) const {
    throw Error(ErrorKind::InvalidConfiguration, fmt::format("{}: {}", where(position), cause));
}

} // namespace scrim
