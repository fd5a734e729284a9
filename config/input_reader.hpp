#pragma once

#include "config/table_reader.hpp"
#include "control/settings.hpp"

namespace scrim {

/// `[keyboard]`, `[[key]]`, `[pointer]` and `[[touch]]`, from the top level of the file.
void read_input(TableReader& root, Settings& settings);

} // namespace scrim
