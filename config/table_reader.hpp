#pragma once

#include "config/document.hpp"

#include <functional>

namespace scrim {

/// Reads one table by asking for each key it may have; any other key is then refused.
class TableReader {
public:
    using NodeUse = std::function<void(const TomlNode&)>;
    using TableUse = std::function<void(TableReader&)>;

    /// Runs `use` on `table`, which messages call `title`. Throws Error with line and column.
    static void read(const Document& document, const TomlNode& table, const std::string& title,
                     const TableUse& use);

    /// If the key is there, sets `result` to `convert(key, value, extra...)`.
    template <typename Result, typename Convert, typename... Extra>
    void value(std::string_view key, Result& result, Convert convert, const Extra&... extra) {
        node(key, [&](const TomlNode& found) { result = convert(key, scalar(found), extra...); });
    }
    /// If the key is there, runs `use`, and adds the position to an Error that it throws.
    void node(std::string_view key, const NodeUse& use);
    /// `[key]`.
    void table(std::string_view key, const TableUse& use);
    /// Each `[[key]]`. A single `[key]` will do for one.
    void tables(std::string_view key, const TableUse& use);
    /// Refuses the table if it lacks `key`, or all of `keys`.
    void require(std::string_view key) { require_any({std::string(key)}); }
    void require_any(std::vector<std::string> keys) { required_.push_back(std::move(keys)); }

    /// Refuses a node that is no single value.
    const Scalar& scalar(const TomlNode& node) const;
    const Document& document() const { return document_; }
    const TomlNode& self() const { return table_; }

private:
    TableReader(const Document& document, const TomlNode& table, std::string title)
        : document_(document), table_(table), title_(std::move(title)) {}

    const Document& document_;
    const TomlNode& table_;
    std::string title_;
    std::vector<std::string> known_;
    std::vector<std::vector<std::string>> required_;
};

} // namespace scrim
