#include "config/table_reader.hpp"

#include "filters/base/error.hpp"
#include "filters/chain/scanner.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace scrim {

void TableReader::read(const Document& document, const TomlNode& table, const std::string& title,
                       const TableUse& use) {
    if (table.kind != TomlNode::Kind::Table) {
        document.refuse(table.position,
                        fmt::format("{} must be a table: write {}", in_quotes(table.key), title));
    }
    TableReader reader(document, table, title);
    use(reader);
    for (const TomlNode& child : table.children) {
        if (std::ranges::find(reader.known_, child.key) == reader.known_.end()) {
            const std::string hint = suggestion_or_list(folded(child.key), reader.known_);
            document.refuse(child.key_position, fmt::format("unknown key {} in {}{}",
                                                            in_quotes(child.key), title, hint));
        }
    }
    // After the unknown keys, since a missing key is most often a misspelt one.
    for (const std::vector<std::string>& keys : reader.required_) {
        if (std::ranges::find_first_of(table.children, keys, {}, &TomlNode::key) ==
            table.children.end()) {
            document.refuse(table.position,
                            fmt::format(R"({} needs "{}")", title, fmt::join(keys, R"(" or ")")));
        }
    }
}

void TableReader::node(std::string_view key, const NodeUse& use) {
    known_.emplace_back(key);
    const auto found = std::ranges::find(table_.children, key, &TomlNode::key);
    if (found == table_.children.end()) {
        return;
    }
    try {
        use(*found);
    } catch (const Error& error) {
        if (error.kind() == ErrorKind::InvalidConfiguration) {
            throw; // It has its position already.
        }
        document_.refuse(found->position, error.what());
    }
}

void TableReader::table(std::string_view key, const TableUse& use) {
    node(key,
         [&](const TomlNode& found) { read(document_, found, fmt::format("[{}]", key), use); });
}

void TableReader::tables(std::string_view key, const TableUse& use) {
    node(key, [&](const TomlNode& found) {
        const std::string title = fmt::format("[[{}]]", key);
        if (found.kind != TomlNode::Kind::List) {
            read(document_, found, title, use);
            return;
        }
        for (const TomlNode& element : found.children) {
            read(document_, element, title, use);
        }
    });
}

const Scalar& TableReader::scalar(const TomlNode& node) const {
    if (node.kind != TomlNode::Kind::Value) {
        const char* const given = node.kind == TomlNode::Kind::List    ? "a list"
                                  : node.kind == TomlNode::Kind::Table ? "a table"
                                                                       : "a date or time";
        document_.refuse(node.position, fmt::format("{} takes a single value, not {}",
                                                    in_quotes(node.key), given));
    }
    return node.value;
}

} // namespace scrim
