#pragma once

#include "config/scalar.hpp"

#include <vector>

namespace scrim {

/// Both count from 1, and columns count characters.
struct Position {
    int line = 1;
    int column = 1;
    auto operator<=>(const Position&) const = default;
};

/// A TOML value as plain data, so that only one file needs the TOML library.
struct Node {
    enum class Kind { Value, List, Table, Date };

    Kind kind = Kind::Value;
    std::string key; ///< In a list, the list's.
    Position key_position;
    Position position;
    Scalar value;
    std::vector<Node> children; ///< In the order of the file.
};

/// A TOML file that can say where each thing in it stands.
class Document {
public:
    /// `text` is UTF-8 with LF line ends. Throws Error with file, line and column.
    Document(std::string file, std::string text);

    const Node& root() const { return root_; }
    /// `file:line:column`.
    std::string where(Position position) const;
    /// Where the character numbered `index`, from 0, of a string's value stands in the file.
    Position position_in_string(const Node& string, std::size_t index) const;
    [[noreturn]] void refuse(Position position, std::string_view cause) const;

private:
    std::string file_;
    std::string text_;
    Node root_;
};

} // namespace scrim
