#pragma once

#include "filters/base/geometry.hpp"

#include <map>
#include <string>
#include <variant>
#include <vector>

namespace scrim::test {

/// One object of `scrimctl --json`. The getters throw if the key is missing or of another type.
struct Row {
    /// A nested array or object is kept as its JSON text.
    std::map<std::string, std::variant<bool, double, std::string>> values;

    bool flag(const std::string& key) const;
    double number(const std::string& key) const;
    std::int64_t integer(const std::string& key) const;
    std::string text(const std::string& key) const;
    /// From x, y, width and height.
    Box box() const;
};

/// Throws unless `json` is an array of objects.
std::vector<Row> parse_rows(const std::string& json);

} // namespace scrim::test
