#include "filters/base/file.hpp"

#include "filters/base/error.hpp"
#include "filters/base/text.hpp"

#include <array>
#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

namespace scrim {

File open_regular_file(const std::filesystem::path& file) {
    // Without O_NONBLOCK, opening a pipe waits for a writer.
    const int descriptor = open(file.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0) {
        refuse_file(file, std::strerror(errno));
    }
    File stream(fdopen(descriptor, "rb"));
    if (!stream) {
        const int cause = errno;
        close(descriptor);
        refuse_file(file, std::strerror(cause));
    }
    struct stat status{};
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) {
        refuse_file(file, "not a regular file");
    }
    return stream;
}

std::string read_bytes(const std::filesystem::path& file, std::size_t most_bytes) {
    const File stream = open_regular_file(file);
    std::string bytes;
    std::array<char, 16384> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream.get())) {
        bytes.append(block.data(), count);
        if (bytes.size() > most_bytes) {
            throw Error(ErrorKind::LimitExceeded,
                        fmt::format("{}: larger than the limit of {} bytes",
                                    printable(file.string()), most_bytes));
        }
    }
    if (std::ferror(stream.get()) != 0) {
        refuse_file(file, std::strerror(errno));
    }
    return bytes;
}

void refuse_file(const std::filesystem::path& file, std::string_view cause) {
    throw Error(ErrorKind::InvalidFile, printable(file.string()) + ": " + std::string(cause));
}

} // namespace scrim
