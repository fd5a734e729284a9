#pragma once

#include <cerrno>
#include <string>
#include <system_error>
#include <unistd.h>
#include <utility>

namespace scrim::test {

/// Returns a system call's result, or throws its errno.
template <typename Result>
Result checked(Result result, const char* call) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), call);
    }
    return result;
}

/// Owns a file descriptor.
class Descriptor {
public:
    explicit Descriptor(int fd) : fd_(checked(fd, "opening a descriptor")) {}
    Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    Descriptor& operator=(Descriptor&&) = delete;
    ~Descriptor() {
        if (fd_ >= 0) {
            close(fd_);
        }
    }

    int get() const { return fd_; }
    /// All of a seekable file, whatever its offset.
    std::string contents() const {
        std::string text;
        std::string chunk(65536, '\0');
        while (const auto count =
                   checked(pread(fd_, chunk.data(), chunk.size(), static_cast<off_t>(text.size())),
                           "read")) {
            text.append(chunk, 0, static_cast<std::size_t>(count));
        }
        return text;
    }

private:
    int fd_;
};

} // namespace scrim::test
