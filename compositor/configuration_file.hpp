#pragma once

#include "compositor/loop/folder_watch.hpp"
#include "control/settings.hpp"

namespace scrim {

/// Which file the configuration comes from, and when it is fit to be read. While an editor or an
/// update replaces it, it may be missing, empty or half written, and that must unlock no window.
class ConfigurationFile {
public:
    /// A file as it was at one moment.
    struct Version {
        static Version of(const std::filesystem::path& file);

        std::filesystem::path file; ///< Empty if there is none, and the defaults apply.
        std::uintmax_t bytes = 0;
        std::filesystem::file_time_type written;
        bool operator==(const Version&) const = default;
    };

    /// `given` is what `--config` named, or empty. A script may write the file in pieces and close
    /// it after each, so one that was written in place and is shorter gets `wait_for_rest`.
    ConfigurationFile(wl_event_loop* loop, std::filesystem::path given,
                      std::function<void()> on_saved,
                      std::chrono::seconds wait_for_rest = std::chrono::seconds(2));

    /// What to load now. Throws Error if that must not replace the configuration in force.
    Version to_load();
    /// `settings` were read from `version`, and are about to be put in force. Throws Error if the
    /// file has changed since then; it is then reported as saved once more.
    void accept(const Version& version, const Settings& settings);

private:
    std::filesystem::path chosen_file() const;
    void refuse_if_emptied(const Version& version) const;
    void saved(bool arrived_whole);

    std::filesystem::path given_;
    std::function<void()> on_saved_;
    std::chrono::seconds wait_for_rest_;
    std::optional<Version> in_force_;
    bool locks_a_window_ = false;
    Version shortened_; ///< What `rest_of_file_` waits on.
    Timer rest_of_file_;
    FolderWatch watch_;
};

/// Throws Error if the file is empty or missing, and says how to ask for the defaults.
void refuse_if_blank(const ConfigurationFile::Version& version);

} // namespace scrim
