#include "compositor/loop/folder_watch.hpp"

#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <deque>
#include <utility>

namespace scrim {
namespace {

constexpr std::chrono::milliseconds quiet_time{100};
constexpr std::chrono::seconds longest_pause_in_writing{10};
constexpr int most_links = 40; ///< As the kernel allows.

constexpr std::uint32_t folder_events = IN_MOVE_SELF | IN_DELETE_SELF;
constexpr std::uint32_t name_events = IN_CREATE | IN_DELETE | IN_MOVED_FROM | IN_MOVED_TO;
constexpr std::uint32_t file_events = name_events | IN_MODIFY | IN_CLOSE_WRITE | IN_ATTRIB;

} // namespace

FolderWatch::FolderWatch(wl_event_loop* loop, Wanted wanted, OnSaved on_saved)
    : wanted_(std::move(wanted)), on_saved_(std::move(on_saved)),
      inotify_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)), quiet_(loop, [this] { settle(); }),
      readable_(loop, inotify_.get(), [this] { read_events(); }) {}

void FolderWatch::watch(std::vector<Path> files, std::vector<Path> folders) {
    files_ = std::move(files);
    folders_ = std::move(folders);
    renew_watches();
}

std::optional<FolderWatch::Path> FolderWatch::unfinished_file() {
    read_events();
    std::erase_if(last_writes_, [this](const auto& write) {
        return !watches_.contains(write.first.first) ||
               std::chrono::steady_clock::now() - write.second > longest_pause_in_writing;
    });
    if (last_writes_.empty()) {
        return std::nullopt;
    }
    const auto& [watch, name] = last_writes_.begin()->first;
    return watches_.at(watch).folder / name;
}

void FolderWatch::renew_watches() {
    // A step may change between being looked at and being watched, so look until nothing differs.
    constexpr int most_rounds = 4;
    for (int round = 0; round < most_rounds; ++round) {
        const std::map<int, Watched> before = std::exchange(watches_, {});
        for (const Path& file : files_) {
            follow(file, true);
        }
        for (const Path& folder : folders_) {
            const std::optional<Path> real = follow(folder);
            if (!real) {
                continue;
            }
            add_watch(*real, file_events).all_wanted = true;
            std::error_code error;
            for (std::filesystem::directory_iterator entry(*real, error), end;
                 !error && entry != end; entry.increment(error)) {
                if (std::error_code gone; entry->is_symlink(gone) && wanted_(entry->path())) {
                    follow(entry->path());
                }
            }
        }
        watches_.erase(-1);
        for (const auto& [old, watched] : before) {
            if (!watches_.contains(old)) {
                inotify_rm_watch(inotify_.get(), old);
            }
        }
        if (watches_ == before) {
            return;
        }
    }
}

std::optional<FolderWatch::Path> FolderWatch::follow(const Path& path, bool is_one_of_files) {
    std::error_code error;
    const Path whole = std::filesystem::absolute(path, error);
    std::deque<Path> steps(whole.begin(), whole.end());
    Path at;
    for (int links = 0; !steps.empty();) {
        const Path step = std::move(steps.front());
        steps.pop_front();
        if (step.empty() || step == "." || step == ".." || step == "/") {
            at = step == "/" ? step : step == ".." ? at.parent_path() : at;
            continue;
        }
        const auto status = std::filesystem::symlink_status(at / step, error);
        if (is_one_of_files) {
            add_watch(at, IN_MOVED_TO).ways_to_files.insert(step);
        }
        if (is_directory(status)) {
            // No more of its parent, which may be as busy as /tmp.
            add_watch(at /= step, folder_events);
            continue;
        }
        add_watch(at, steps.empty() ? file_events : name_events).names.insert(step);
        if (!is_symlink(status) || ++links > most_links) {
            return std::nullopt;
        }
        const Path target = std::filesystem::read_symlink(at / step, error);
        steps.insert(steps.begin(), target.begin(), target.end());
    }
    return at;
}

FolderWatch::Watched& FolderWatch::add_watch(const Path& folder, std::uint32_t events) {
    Watched& watched = watches_[inotify_add_watch(inotify_.get(), folder.c_str(),
                                                  events | IN_MASK_ADD | IN_ONLYDIR)];
    watched.folder = folder;
    return watched;
}

bool FolderWatch::read_events() {
    // A busy folder must not hold the loop.
    constexpr int most_reads = 16;
    alignas(inotify_event) std::array<char, 4096> buffer{};
    bool changed = false;
    bool moved = false;
    for (int reads = 0; reads < most_reads; ++reads) {
        const ssize_t size = read(inotify_.get(), buffer.data(), buffer.size());
        if (size <= 0) {
            break;
        }
        for (ssize_t at = 0; at < size;) {
            const auto* event = reinterpret_cast<const inotify_event*>(&buffer[at]);
            if (note(*event)) {
                changed = true;
                moved = moved || (event->mask & (IN_MODIFY | IN_CLOSE_WRITE)) == 0;
            }
            at += static_cast<ssize_t>(sizeof(inotify_event) + event->len);
        }
    }
    if (moved) {
        renew_watches();
    }
    if (changed) {
        quiet_.restart(quiet_time);
    }
    return changed;
}

bool FolderWatch::note(const inotify_event& event) {
    if ((event.mask & IN_Q_OVERFLOW) != 0) {
        last_writes_.clear();
        arrived_whole_ = false;
        return true;
    }
    const auto watch = watches_.find(event.wd);
    if (watch == watches_.end()) {
        return false;
    }
    if (event.len == 0) {
        return (event.mask & (folder_events | IN_UNMOUNT)) != 0;
    }
    const Watched& watched = watch->second;
    const std::pair<int, Path> key{event.wd, event.name};
    const Path file = watched.folder / key.second;
    const bool is_on_the_way = watched.ways_to_files.contains(key.second);
    if (!is_on_the_way && !last_writes_.contains(key) && !watched.names.contains(key.second) &&
        !(watched.all_wanted && wanted_(file))) {
        return false;
    }
    std::error_code unknown;
    // A new link is complete at once, but a new file has nothing in it yet.
    const bool is_written = (event.mask & IN_MODIFY) != 0 ||
                            ((event.mask & IN_CREATE) != 0 && !is_symlink(file, unknown) &&
                             file_size(file, unknown) == 0);
    if (is_written) {
        last_writes_[key] = std::chrono::steady_clock::now();
    } else if ((event.mask & IN_ATTRIB) == 0) {
        last_writes_.erase(key);
    }
    if (is_on_the_way && (event.mask & (IN_MOVED_TO | IN_CREATE | IN_MODIFY)) != 0) {
        // A folder that has just been made is still being filled.
        arrived_whole_ = !is_written && event.mask != (IN_CREATE | IN_ISDIR);
    }
    return true;
}

void FolderWatch::settle() {
    if (read_events()) {
        return;
    }
    if (unfinished_file()) {
        quiet_.restart(std::chrono::seconds(1));
    } else {
        on_saved_(std::exchange(arrived_whole_, false));
    }
}

} // namespace scrim
