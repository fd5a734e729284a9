#pragma once

// Whatever is printed here may come from a client, so it is all made printable.

#include <cstdio>
#include <string>
#include <vector>

namespace scrim::ctl {

/// Keeps the line ends of `text`, and ends the last line.
void print_lines(const std::string& text, std::FILE* to = stdout);

using Row = std::vector<std::string>;

/// Aligned columns; those that hold only numbers stand to the right. The first row is the heading.
void print_table(std::vector<Row> rows);

/// Throws Error if standard output did not take all that was printed.
void flush_output();

} // namespace scrim::ctl
