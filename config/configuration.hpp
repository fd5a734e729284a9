#pragma once

#include "control/configuration.hpp"

#include <functional>

namespace scrim {

/// The user's file and the system's, whether they exist or not.
std::vector<std::filesystem::path> configuration_places();
/// `given`, else the first of those that exists, else an empty path.
std::filesystem::path find_configuration(const std::filesystem::path& given);

/// Compiles a custom filter, and throws Error with its file and line if that fails.
using FilterCheck = std::function<void(const DefinitionPtr&)>;

/// Loads `file` (defaults if it is empty), and the `filters/*.glsl` beside it and in the data
/// folder. Checks every chain. Throws Error with file, line and column.
Configuration load_configuration(const std::filesystem::path& file, const FilterCheck& check = {});

} // namespace scrim
