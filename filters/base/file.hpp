#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string_view>

namespace scrim {

struct FileCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

/// Opens a file to read. Refuses a pipe, device or folder without waiting on it. Throws Error.
File open_regular_file(const std::filesystem::path& file);

/// Throws an InvalidFile Error: `FILE: cause`.
[[noreturn]] void refuse_file(const std::filesystem::path& file, std::string_view cause);

} // namespace scrim
