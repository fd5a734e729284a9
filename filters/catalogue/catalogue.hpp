#pragma once

#include "filters/chain/parser.hpp"

#include <filesystem>
#include <map>

namespace scrim {

class AssetStore;
struct AssetFile;

/// The filters and presets that a chain may name. Cheap to copy, so a reload can be tried aside.
class Catalogue {
public:
    /// Holds the built-in filters and presets. Files that chains name are looked for in `folders`.
    explicit Catalogue(std::vector<std::filesystem::path> folders = {});

    /// Adds or replaces a custom filter. Throws Error if the first release had a built-in
    /// filter of that name. A later one is replaced.
    void add_filter(DefinitionPtr definition);
    /// Adds or replaces a preset. Its text is checked when a chain uses it. Throws on a bad name.
    void add_preset(const std::string& name, const std::string& text);

    /// Null if there is none.
    DefinitionPtr find(std::string_view name) const;
    /// Sorted by name.
    std::vector<DefinitionPtr> filters() const;
    const std::map<std::string, std::string>& presets() const { return presets_; }
    /// The tables and images that chains have named, by their names within a folder.
    std::map<std::filesystem::path, AssetFile> files_read() const;

    /// Throws Error with the column, and the nearest name for a misspelling.
    Chain parse(std::string_view text, Place place = Place::Anywhere) const;

private:
    std::shared_ptr<AssetStore> assets_; ///< Copies share the decoded files.
    std::map<std::string, DefinitionPtr, std::less<>> filters_;
    std::map<std::string, std::string> presets_;
};

/// True for the first release's filters, whose names a user's own cannot have.
bool is_reserved_filter_name(std::string_view name);

/// As a filter's header spells it.
std::string to_string(FilterKind kind);

} // namespace scrim
