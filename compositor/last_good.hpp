#pragma once

#include "compositor/atomic_folder.hpp"
#include "compositor/configuration_file.hpp"
#include "compositor/loop/worker.hpp"
#include "filters/catalogue/catalogue.hpp"

namespace scrim {

/// Keeps a copy of the configuration that was last put in force from each path, for a start at
/// which the file itself is broken.
class LastGood {
public:
    /// A configuration's file, custom filters, tables and images.
    struct Sources {
        /// Call it once `catalogue` is loaded, before callers' chains are parsed in it. Empty if
        /// there is no file, or it has changed since.
        static std::optional<Sources> of(const ConfigurationFile::Version& version,
                                         const Catalogue& catalogue);

        std::filesystem::path file;
        AtomicFolder::Files files;
    };

    /// `on_failure` hears, on another thread, why a copy was not kept, unless the last failed too.
    LastGood(wl_event_loop* loop, std::filesystem::path folder,
             std::function<void(const std::string&)> on_failure);

    /// Returns at once.
    void keep(std::optional<Sources> sources);
    /// The copy of the configuration `file`, or an empty path.
    std::filesystem::path copy_of(const std::filesystem::path& file) const;

private:
    AtomicFolder folder_for(const std::filesystem::path& file) const;
    void write_newest();

    std::filesystem::path folder_;
    std::function<void(const std::string&)> on_failure_;
    bool has_failed_ = false; ///< Only the writer's thread touches it.
    std::mutex mutex_;        ///< Guards `newest_`.
    std::optional<Sources> newest_;
    Worker writer_; ///< Writes the newest before it ends.
};

} // namespace scrim
