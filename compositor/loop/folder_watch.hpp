#pragma once

#include "compositor/loop/sources.hpp"

#include <filesystem>
#include <vector>

namespace scrim {

/// Tells when files in some folders were saved, once they have been quiet for a moment. It watches
/// folders because editors save by renaming.
class FolderWatch {
public:
    using Wanted = std::function<bool(const std::filesystem::path& name)>;

    FolderWatch(wl_event_loop* loop, Wanted wanted, std::function<void()> on_saved);
    /// In place of those before. A folder that does not exist is passed over.
    void watch(const std::vector<std::filesystem::path>& folders);

private:
    void read_events();

    Wanted wanted_;
    Descriptor inotify_;
    std::vector<int> watches_;
    Timer quiet_;
    WhenReadable readable_;
};

} // namespace scrim
