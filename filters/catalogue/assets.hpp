#pragma once

#include "filters/chain/filter.hpp"

#include <filesystem>
#include <list>
#include <map>
#include <mutex>

namespace scrim {

/// A file that a chain names, as it is on disk now.
struct AssetFile {
    std::string name;
    ParameterType type = ParameterType::Table;
    std::filesystem::path path;
    std::uint64_t bytes = 0;
    std::uint64_t stamp = 0; ///< Changes when the file is written or replaced.
    bool operator==(const AssetFile&) const = default;

    /// Its bytes. Throws Error if they may no longer be those that were located.
    std::string read_unchanged() const;
};

/// Finds tables and images within some folders, and keeps the ones used last decoded.
class AssetStore {
public:
    explicit AssetStore(std::vector<std::filesystem::path> folders)
        : folders_(std::move(folders)) {}

    /// Throws Error if the file is missing, too big, or outside the folders.
    AssetFile locate(const std::string& name, ParameterType type) const;
    /// Throws Error, also if chains hold too much already.
    AssetPtr decode(const AssetFile& file);
    const std::vector<std::filesystem::path>& folders() const { return folders_; }
    /// Each that has been decoded, by its name within a folder.
    std::map<std::filesystem::path, AssetFile> files_read();

private:
    struct Decoded {
        AssetFile file;
        std::weak_ptr<const Asset> asset;
        std::size_t bytes = 0;
    };

    std::filesystem::path resolve(const std::string& name) const;
    /// Returns the bytes of all that is still decoded.
    std::size_t forget_freed();

    std::vector<std::filesystem::path> folders_;
    std::mutex mutex_; ///< Copies of a Catalogue share a store, and may be on different threads.
    std::list<std::pair<AssetFile, AssetPtr>> cache_; ///< The latest used comes first.
    std::vector<Decoded> decoded_; ///< Also what only chains still hold, so that it is held once.
    std::map<std::filesystem::path, AssetFile> files_read_;
};

/// The files of one chain. They have a budget, which does not depend on what is cached.
class ChainAssets {
public:
    explicit ChainAssets(AssetStore& store) : store_(store) {}
    /// Throws Error.
    AssetPtr load(const std::string& name, ParameterType type);

private:
    void spend(std::uint64_t bytes);

    AssetStore& store_;
    std::vector<std::pair<ParameterType, AssetPtr>> loaded_;
    std::uint64_t spent_ = 0;
};

} // namespace scrim
