#pragma once

#include "filters/base/owned.hpp"

#include <cstdio>
#include <filesystem>
#include <string_view>

namespace scrim {

using File = Owned<std::FILE, std::fclose>;

/// Opens a file to read. Refuses a pipe, device or folder without waiting on it. Throws Error.
File open_regular_file(const std::filesystem::path& file);

/// All of a regular file. Throws Error, also if it has over `most_bytes`.
std::string read_bytes(const std::filesystem::path& file, std::size_t most_bytes);

/// Throws an InvalidFile Error: `FILE: cause`.
[[noreturn]] void refuse_file(const std::filesystem::path& file, std::string_view cause);

} // namespace scrim
