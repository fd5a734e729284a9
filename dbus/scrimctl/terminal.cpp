#include "dbus/scrimctl/terminal.hpp"

#include "filters/base/error.hpp"
#include "filters/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <sstream>

namespace scrim::ctl {

namespace {

/// In terminal cells. fmt knows which characters are wide, and tells by how it pads.
std::size_t width_of(const std::string& text) {
    const std::size_t room = 2 * text.size() + 1;
    return room - (fmt::formatted_size("{:<{}}", text, room) - text.size());
}

bool is_number(const std::string& text) {
    return text.find_first_not_of("0123456789.-") == std::string::npos;
}

} // namespace

void print_lines(const std::string& text, std::FILE* to) {
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        fmt::print(to, "{}\n", printable(line));
    }
}

void print_table(std::vector<Row> rows) {
    const std::size_t columns = rows.at(0).size();
    std::vector<std::size_t> widths(columns);
    std::vector<bool> numeric(columns, true);
    std::vector<bool> has_values(columns, false);
    for (Row& row : rows) {
        for (std::size_t i = 0; i < columns; ++i) {
            has_values[i] = has_values[i] || (&row != &rows.front() && !row.at(i).empty());
            row.at(i) = row.at(i).empty() ? "-" : printable(row[i]);
            widths[i] = std::max(widths[i], width_of(row[i]));
            numeric[i] = numeric[i] && (&row == &rows.front() || is_number(row[i]));
        }
    }
    for (const Row& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < columns; ++i) {
            const std::string padding(widths[i] - width_of(row[i]), ' ');
            line += (numeric[i] && has_values[i] ? padding + row[i] : row[i] + padding) + "  ";
        }
        line.erase(line.find_last_not_of(' ') + 1);
        fmt::print("{}\n", line);
    }
}

void flush_output() {
    if (std::fflush(stdout) != 0) {
        throw Error(ErrorKind::Failed, fmt::format("cannot write: {}", std::strerror(errno)));
    }
}

} // namespace scrim::ctl
