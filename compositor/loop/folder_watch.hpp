#pragma once

#include "compositor/loop/sources.hpp"

#include <filesystem>
#include <map>
#include <set>
#include <vector>

struct inotify_event;

namespace scrim {

/// Tells when some files were saved, once they are closed and have been quiet for a moment. It
/// follows paths, not inodes: any folder or link on the way may be missing, replaced or renamed.
class FolderWatch {
public:
    using Path = std::filesystem::path;
    using Wanted = std::function<bool(const Path& file)>;
    /// A file arrives whole if it, or a folder or link on the way to it, is renamed or linked into
    /// place, and is not written to after that. Only `files` count.
    using OnSaved = std::function<void(bool arrived_whole)>;

    FolderWatch(wl_event_loop* loop, Wanted wanted, OnSaved on_saved);
    /// `files`, and what is wanted in `folders`, in place of those before.
    void watch(std::vector<Path> files, std::vector<Path> folders);
    /// A watched file that a program has written to and not yet closed. One that has been left so
    /// for ten seconds counts as closed.
    std::optional<Path> unfinished_file();

private:
    /// What matters in one real folder.
    struct Watched {
        Path folder;
        std::set<Path> names;
        std::set<Path> ways_to_files; ///< Names that are, or lead to, one of `files`.
        bool all_wanted = false;
        bool operator==(const Watched&) const = default;
    };

    void renew_watches();
    /// Watches each step of the way to `path`. Returns where it leads, if that is a folder.
    std::optional<Path> follow(const Path& path, bool is_one_of_files = false);
    Watched& add_watch(const Path& folder, std::uint32_t events);
    // These return whether a watched file is concerned.
    bool read_events();
    bool note(const inotify_event& event);
    void settle();

    Wanted wanted_;
    OnSaved on_saved_;
    std::vector<Path> files_;
    std::vector<Path> folders_;
    Descriptor inotify_;
    std::map<int, Watched> watches_;
    std::map<std::pair<int, Path>, std::chrono::steady_clock::time_point> last_writes_;
    bool arrived_whole_ = false;
    Timer quiet_;
    WhenReadable readable_;
};

} // namespace scrim
