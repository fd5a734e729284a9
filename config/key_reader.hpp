#pragma once

#include "config/settings_reader.hpp"
#include "config/table_reader.hpp"
#include "control/key.hpp"

namespace scrim {

/// Reads those of `keys` that a file may set and `table` has, and hands each to `use`. Adds their
/// chains, which are yet to be checked, to `chains`. Throws Error with line and column.
void read_keys(TableReader& table, const KeyTable& keys, std::vector<ChainUse>& chains,
               const std::function<void(const Key&, const KeyState&)>& use);

/// Refuses patterns that no window can have together.
void check_patterns(const TableReader& table, const WindowRule& rule);

} // namespace scrim
