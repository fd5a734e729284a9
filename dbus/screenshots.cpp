#include "dbus/screenshots.hpp"

#include "filters/base/error.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstring>

namespace scrim::bus {

namespace {

Error failure() {
    return {ErrorKind::Failed, std::string("cannot store the screenshot: ") + std::strerror(errno)};
}

sdbus::UnixFd sealed_file(const std::vector<std::uint8_t>& bytes) {
    sdbus::UnixFd file(memfd_create("scrim-screenshot", MFD_CLOEXEC | MFD_ALLOW_SEALING),
                       sdbus::adopt_fd);
    if (!file.isValid()) {
        throw failure();
    }
    // pwrite leaves the position, which the reader shares, at the start.
    for (std::size_t done = 0; done < bytes.size();) {
        const ssize_t written =
            pwrite(file.get(), &bytes[done], bytes.size() - done, static_cast<off_t>(done));
        if (written < 0 && errno != EINTR) {
            throw failure();
        }
        done += written < 0 ? 0 : static_cast<std::size_t>(written);
    }
    if (fcntl(file.get(), F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SEAL) != 0) {
        throw failure();
    }
    return file;
}

} // namespace

sdbus::UnixFd Screenshots::share(const Picture& picture) {
    const std::size_t bytes = picture.rgba.size();
    while (!files_.empty() && (files_.size() >= most_files || bytes_ + bytes > most_bytes)) {
        empty_oldest();
    }
    files_.push_back({sealed_file(picture.rgba), bytes, Clock::now() + lifetime});
    bytes_ += bytes;
    timer_.start(files_.front().expiry - Clock::now());
    return owned(fcntl(files_.back().descriptor.get(), F_DUPFD_CLOEXEC, 3));
}

void Screenshots::expire() {
    if (!timer_.expired()) {
        return;
    }
    const Clock::time_point now = Clock::now();
    while (!files_.empty() && files_.front().expiry <= now) {
        empty_oldest();
    }
    if (!files_.empty()) {
        timer_.start(files_.front().expiry - now);
    }
}

void Screenshots::empty_oldest() {
    // Shrinking is not sealed, and nobody can add that seal, so this cannot be refused.
    [[maybe_unused]] const int result = ftruncate(files_.front().descriptor.get(), 0);
    bytes_ -= files_.front().bytes;
    files_.pop_front();
}

} // namespace scrim::bus
