#pragma once

#include "filters/chain/filter.hpp"
#include "filters/chain/scanner.hpp"

namespace scrim {

class ChainAssets;

/// True for numbers, lengths and angles, which are held as float.
bool is_numeric(ParameterType type);

/// Takes one value for `parameter`, and checks its range or shape. With no `assets`, the only file
/// that may be named is `none`.
Value read_value(Scanner& scanner, const Parameter& parameter, ChainAssets* assets);

/// As `==`, but assets compare by id.
bool same_value(const Value& a, const Value& b);

} // namespace scrim
