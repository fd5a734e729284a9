#include "config/configuration.hpp"

#include "build_config.hpp"
#include "config/settings_reader.hpp"
#include "filters/base/error.hpp"
#include "filters/base/text.hpp"
#include "filters/catalogue/custom_filters.hpp"
#include "filters/chain/scanner.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cstdlib>

namespace scrim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_file_bytes = 1U << 20U;

fs::path from_environment(const char* name) {
    const char* const value = std::getenv(name);
    // The XDG specification has a relative path ignored.
    return value != nullptr && value[0] == '/' ? fs::path(value) : fs::path();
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

std::vector<fs::path> configuration_places() {
    fs::path user_folder = from_environment("XDG_CONFIG_HOME");
    if (const fs::path home = from_environment("HOME"); user_folder.empty() && !home.empty()) {
        user_folder = home / ".config";
    }
    std::vector<fs::path> places{"/etc/scrim/scrim.toml"};
    if (!user_folder.empty()) {
        places.insert(places.begin(), user_folder / "scrim/scrim.toml");
    }
    return places;
}

fs::path find_configuration(const fs::path& given) {
    if (!given.empty()) {
        return given;
    }
    for (const fs::path& place : configuration_places()) {
        if (std::error_code unreadable; fs::exists(place, unreadable)) {
            return place;
        }
    }
    return {};
}

Configuration load_configuration(const fs::path& file, const FilterCheck& check) {
    const Document document(file.string(),
                            file.empty() ? "" : read_text_file(file, most_file_bytes));
    std::vector<fs::path> folders{SCRIM_DATA_FOLDER};
    if (!file.empty()) {
        std::error_code no_working_folder;
        const fs::path folder = fs::absolute(file, no_working_folder).parent_path();
        folders.insert(folders.begin(), folder);
    }
    Catalogue catalogue(folders);
    add_custom_filters(catalogue, folders, check);
    Settings settings = checked_settings(document, catalogue);
    settings.file = file;
    return {std::move(settings), std::move(catalogue)};
}

} // namespace scrim
