#include "compositor/atomic_folder.hpp"

#include "filters/base/file.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

namespace scrim {
namespace {

namespace fs = std::filesystem;

void require_success(bool succeeded, const fs::path& path) {
    if (!succeeded) {
        refuse_file(path, std::strerror(errno));
    }
}

Descriptor open_to_sync(const fs::path& path) {
    Descriptor opened(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    require_success(static_cast<bool>(opened), path);
    return opened;
}

void sync_to_disk(const fs::path& path) {
    require_success(fsync(open_to_sync(path).get()) == 0, path);
}

void write_new_file(const fs::path& file, const std::string& bytes) {
    fs::create_directories(file.parent_path());
    const File stream(std::fopen(file.c_str(), "wbe"));
    require_success(stream &&
                        std::fwrite(bytes.data(), 1, bytes.size(), stream.get()) == bytes.size() &&
                        std::fflush(stream.get()) == 0,
                    file);
}

} // namespace

bool AtomicFolder::holds(const Files& files) const {
    std::error_code missing;
    const auto count =
        std::ranges::count_if(fs::recursive_directory_iterator(current(), missing),
                              [](const fs::directory_entry& each) { return !each.is_directory(); });
    return count == std::ssize(files) && std::ranges::all_of(files, [&](const auto& file) {
               const fs::path stored = current() / file.first;
               const std::string bytes = file.second();
               return file_size(stored, missing) == bytes.size() &&
                      read_bytes(stored, bytes.size()) == bytes;
           });
}

void AtomicFolder::store(const Files& files) const {
    if (fs::create_directories(root_)) {
        fs::permissions(root_, fs::perms::owner_all);
        sync_to_disk(root_.parent_path());
    }
    const Descriptor lock = open_to_sync(root_);
    require_success(flock(lock.get(), LOCK_EX) == 0, root_);
    if (holds(files)) {
        return;
    }

    // Only a link can be replaced at a stroke on every file system, so two folders take turns.
    std::error_code missing;
    const bool first_is_current = read_symlink(current(), missing) == "a";
    const fs::path fresh = root_ / (first_is_current ? "b" : "a");
    const fs::path stale = root_ / (first_is_current ? "a" : "b");
    fs::remove_all(fresh);
    for (const auto& [name, bytes] : files) {
        write_new_file(fresh / name, bytes());
    }
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(fresh)) {
        sync_to_disk(entry.path());
    }
    sync_to_disk(fresh);

    const fs::path link = root_ / "next";
    fs::remove(link);
    fs::create_directory_symlink(fresh.filename(), link);
    sync_to_disk(root_);
    fs::rename(link, current());
    sync_to_disk(root_);
    fs::remove_all(stale);
}

} // namespace scrim
