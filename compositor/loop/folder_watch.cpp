#include "compositor/loop/folder_watch.hpp"

#include <sys/inotify.h>

#include <algorithm>
#include <array>

namespace scrim {

FolderWatch::FolderWatch(wl_event_loop* loop, Wanted wanted, std::function<void()> on_saved)
    : wanted_(std::move(wanted)), inotify_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)),
      quiet_(loop, std::move(on_saved)),
      readable_(loop, inotify_.get(), [this] { read_events(); }) {}

void FolderWatch::watch(const std::vector<std::filesystem::path>& folders) {
    std::vector<int> watches;
    watches.reserve(folders.size());
    for (const std::filesystem::path& folder : folders) {
        watches.push_back(inotify_add_watch(inotify_.get(), folder.c_str(),
                                            IN_CLOSE_WRITE | IN_MOVED_TO | IN_CREATE | IN_DELETE));
    }
    for (const int old : std::exchange(watches_, watches)) {
        if (std::find(watches.begin(), watches.end(), old) == watches.end()) {
            inotify_rm_watch(inotify_.get(), old);
        }
    }
}

void FolderWatch::read_events() {
    alignas(inotify_event) std::array<char, 4096> buffer{};
    const ssize_t size = read(inotify_.get(), buffer.data(), buffer.size());
    for (ssize_t at = 0; at < size;) {
        const auto* event = reinterpret_cast<const inotify_event*>(&buffer[at]);
        // A file that was only created has nothing in it yet.
        const bool unfinished = (event->mask & (IN_CREATE | IN_ISDIR)) == IN_CREATE;
        if (event->len > 0 && !unfinished && wanted_(event->name)) {
            quiet_.restart(std::chrono::milliseconds(100));
        }
        at += static_cast<ssize_t>(sizeof(inotify_event) + event->len);
    }
}

} // namespace scrim
