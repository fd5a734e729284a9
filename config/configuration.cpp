#include "config/configuration.hpp"

#include "build_config.hpp"
#include "config/settings_reader.hpp"
#include "filters/base/error.hpp"
#include "filters/base/text.hpp"
#include "filters/chain/filter_header.hpp"
#include "filters/chain/scanner.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cstdlib>

namespace scrim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_file_bytes = 1U << 20U;
constexpr std::size_t most_filters_in_a_folder = 256;

fs::path from_environment(const char* name) {
    const char* const value = std::getenv(name);
    // The XDG specification has a relative path ignored.
    return value != nullptr && value[0] == '/' ? fs::path(value) : fs::path();
}

/// Editors keep `.name.glsl`, `#name.glsl` and `~name.glsl` beside the file that they edit.
bool is_filter_file(const fs::path& file) {
    return folded(file.extension().string()) == ".glsl" &&
           file.filename().string().find_first_of(".#~") != 0;
}

std::vector<fs::path> filter_files(const fs::path& folder) {
    std::vector<fs::path> files;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        if (is_filter_file(entry->path())) {
            files.push_back(entry->path());
        }
    }
    if (error && error != std::errc::no_such_file_or_directory &&
        error != std::errc::not_a_directory) {
        throw Error(ErrorKind::InvalidFile,
                    fmt::format("{}: {}", printable(folder.string()), error.message()));
    }
    if (files.size() > most_filters_in_a_folder) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("{}: there are more than {} filters", printable(folder.string()),
                                most_filters_in_a_folder));
    }
    std::ranges::sort(files);
    return files;
}

/// Of two filters with one name, that of the earlier folder is taken.
void add_custom_filters(Catalogue& catalogue, const std::vector<fs::path>& folders,
                        const FilterCheck& check) {
    std::map<std::string, fs::path> files;
    for (const fs::path& folder : folders) {
        for (const fs::path& file : filter_files(folder / "filters")) {
            files.emplace(folded(file.stem().string()), file);
        }
    }
    for (const auto& [name, file] : files) {
        const DefinitionPtr definition = load_filter(file);
        catalogue.add_filter(definition);
        if (check) {
            check(definition);
        }
    }
}

/// Takes a number that follows `label` off the front of `text`; 1 if `label` is not there.
int take_labelled(std::string_view& text, std::string_view label) {
    int number = 1;
    if (text.starts_with(label)) {
        const auto read = std::from_chars(text.data() + label.size(), text.end(), number);
        text = {read.ptr, text.end()};
        text.remove_prefix(text.starts_with(", ") ? 2 : 0);
    }
    return number;
}

/// Turns the parser's position in the chain into one in the file.
void check_chain(const Document& document, const Catalogue& catalogue, const ChainUse& use) {
    const auto refuse = [&](TextPosition position, std::string_view cause) {
        document.refuse(position, fmt::format("in {}: {}", in_quotes(use.node->key), cause));
    };
    try {
        catalogue.parse(std::get<std::string>(use.node->value), use.place);
    } catch (const SyntaxError& error) {
        std::string_view place = error.what();
        const int line = take_labelled(place, "line ");
        const int column = take_labelled(place, "column ");
        refuse(document.position_in_string(*use.node, {line, column}), error.cause());
    } catch (const Error& error) {
        refuse(use.node->position, error.what());
    }
}

Settings checked_settings(const Document& document, Catalogue& catalogue) {
    UncheckedSettings read = read_settings(document);
    for (const TomlNode* preset : read.presets) {
        try {
            catalogue.add_preset(preset->key, std::get<std::string>(preset->value));
        } catch (const Error& error) {
            document.refuse(preset->key_position, error.what());
        }
    }
    for (const TomlNode* preset : read.presets) {
        check_chain(document, catalogue, {preset, Place::Anywhere});
    }
    for (const ChainUse& use : read.chains) {
        check_chain(document, catalogue, use);
    }
    return std::move(read.settings);
}

} // namespace

fs::path find_configuration(const fs::path& given) {
    if (!given.empty()) {
        return given;
    }
    fs::path user_folder = from_environment("XDG_CONFIG_HOME");
    if (const fs::path home = from_environment("HOME"); user_folder.empty() && !home.empty()) {
        user_folder = home / ".config";
    }
    for (const fs::path& folder : {user_folder, fs::path("/etc")}) {
        std::error_code unreadable;
        if (!folder.empty() && fs::exists(folder / "scrim/scrim.toml", unreadable)) {
            return folder / "scrim/scrim.toml";
        }
    }
    return {};
}

Configuration load_configuration(const fs::path& file, const FilterCheck& check) {
    const Document document(file.string(),
                            file.empty() ? "" : read_text_file(file, most_file_bytes));
    std::vector<fs::path> folders{SCRIM_DATA_FOLDER};
    std::vector<fs::path> watched;
    if (!file.empty()) {
        std::error_code no_working_folder;
        const fs::path folder = fs::absolute(file, no_working_folder).parent_path();
        folders.insert(folders.begin(), folder);
        watched = {folder, folder / "filters"};
    }
    Catalogue catalogue(folders);
    add_custom_filters(catalogue, folders, check);
    Settings settings = checked_settings(document, catalogue);
    settings.file = file;
    return {std::move(settings), std::move(catalogue), std::move(watched)};
}

} // namespace scrim
