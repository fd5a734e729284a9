#pragma once

#include "filters/base/owned.hpp"

#include <cerrno>
#include <optional>
#include <string>
#include <system_error>

namespace scrim::test {

/// Unset for the one that the test runs as.
using User = std::optional<uid_t>;

/// Returns a system call's result, or throws its errno.
template <typename Result>
Result checked(Result result, const char* call) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), call);
    }
    return result;
}

/// Takes over the descriptor that a system call returned, or throws its errno.
inline Descriptor opened(int result, const char* call = "opening a descriptor") {
    return Descriptor(checked(result, call));
}

/// All of a seekable file, whatever its offset.
inline std::string contents_of(const Descriptor& file) {
    std::string text;
    std::string chunk(65536, '\0');
    while (const auto count = checked(
               pread(file.get(), chunk.data(), chunk.size(), static_cast<off_t>(text.size())),
               "read")) {
        text.append(chunk, 0, static_cast<std::size_t>(count));
    }
    return text;
}

} // namespace scrim::test
