#include "filters/catalogue/catalogue.hpp"

#include "filters/base/contrast.hpp"
#include "filters/base/text.hpp"
#include "filters/catalogue/assets.hpp"
#include "filters/catalogue/filter_header.hpp"
#include "filters/catalogue/stray_shader.hpp"
#include "filters/chain/limits.hpp"
#include "filters/chain/scanner.hpp"
#include "shaders/embedded.hpp"

#include <fmt/core.h>

#include <cmath>

namespace scrim {
namespace {

// The simulations are the matrices of Machado, Oliveira and Fernandes (2009) at full severity.
// A correction takes what its simulation loses, and adds it to the channels that are still seen.
constexpr std::pair<const char*, const char*> built_in_presets[] = {
    {"night", "brightness(0.6) sepia(0.3)"},
    {"high-contrast", "contrast(1.6) saturate(1.2)"},
    {"protanopia", "color-matrix(1 0 0 / 0.479 0.477 0.044 / 0.597 -0.689 1.092)"},
    {"deuteranopia", "color-matrix(1 0 0 / 0.163 0.725 0.112 / 0.455 -0.645 1.19)"},
    {"tritanopia", "color-matrix(0.741 -0.407 0.666 / 0.075 0.585 0.34 / 0 0 1)"},
    {"simulate-protanopia",
     "color-matrix(0.152 1.053 -0.205 / 0.115 0.786 0.099 / -0.004 -0.048 1.052)"},
    {"simulate-deuteranopia",
     "color-matrix(0.367 0.861 -0.228 / 0.28 0.673 0.047 / -0.012 0.043 0.969)"},
    {"simulate-tritanopia",
     "color-matrix(1.256 -0.077 -0.179 / -0.078 0.931 0.147 / 0.005 0.691 0.304)"},
};

/// The first release refused these as names of custom filters, so no user has one. Never add to
/// this: a later built-in filter gives way to a user's own.
constexpr std::array reserved_names{
    "bloom",   "blur",        "brightness", "color-matrix", "contrast",   "convolve", "dim",
    "dof",     "drop-shadow", "fxaa",       "grayscale",    "hue-rotate", "invert",   "laplacian",
    "lut",     "motion-blur", "opacity",    "reflection",   "ripple",     "saturate", "sepia",
    "sharpen", "shimmer",     "shockwave",  "snow",         "sobel",      "tonemap",  "twist"};

std::string objection_to_legible(const Filter& filter) {
    const Colour text = filter.colour("text");
    if (text.a < 1) {
        return "legible needs an opaque text colour, since a translucent one has no contrast of "
               "its own";
    }
    const double luminance = luminance_of(text);
    // The ratio is a float, in which 21 must still pass.
    const double best = std::max(contrast_ratio(luminance, 0), contrast_ratio(luminance, 1)) + 1e-5;
    if (filter.number("ratio") <= best) {
        return {};
    }
    return fmt::format("legible cannot reach a ratio of {}: no colour has more than {} with the "
                       "text's {}",
                       filter.number("ratio"), std::floor(best * 100) / 100,
                       to_string(text, ParameterType::Colour));
}

std::map<std::string, DefinitionPtr, std::less<>> read_built_in_filters() {
    std::map<std::string, DefinitionPtr, std::less<>> filters;
    for (const auto& [path, source] : embedded_shaders()) {
        if (path.starts_with("filters/")) {
            auto definition = std::make_shared<FilterDefinition>(
                parse_filter_header(std::string(path), std::string(source)));
            definition->built_in = true;
            definition->objection_to =
                definition->name == "legible" ? objection_to_legible : nullptr;
            filters[definition->name] = definition;
        }
    }
    return filters;
}

class CatalogueLookup final : public Lookup {
public:
    CatalogueLookup(const Catalogue& catalogue, AssetStore& store)
        : catalogue_(catalogue), folders_(store.folders()), assets_(store) {}

    DefinitionPtr filter(const std::string& name) const override { return catalogue_.find(name); }

    const std::string* preset(const std::string& name) const override {
        const auto found = catalogue_.presets().find(name);
        return found != catalogue_.presets().end() ? &found->second : nullptr;
    }

    std::vector<std::string> names() const override {
        std::vector<std::string> all;
        for (const DefinitionPtr& definition : catalogue_.filters()) {
            all.push_back(definition->name);
        }
        for (const auto& [name, text] : catalogue_.presets()) {
            all.push_back(name);
        }
        return all;
    }

    std::string advice_on(const std::string& name) const override {
        return stray_shader_advice(name, folders_);
    }

    AssetPtr file(const std::string& name, ParameterType type) override {
        return assets_.load(name, type);
    }

private:
    const Catalogue& catalogue_;
    const std::vector<std::filesystem::path>& folders_;
    ChainAssets assets_;
};

} // namespace

bool is_reserved_filter_name(std::string_view name) {
    return std::ranges::find(reserved_names, name) != reserved_names.end();
}

Catalogue::Catalogue(std::vector<std::filesystem::path> folders)
    : assets_(std::make_shared<AssetStore>(std::move(folders))),
      presets_(std::begin(built_in_presets), std::end(built_in_presets)) {
    static const auto built_in_filters = read_built_in_filters();
    filters_ = built_in_filters;
}

void Catalogue::add_filter(DefinitionPtr definition) {
    if (const DefinitionPtr old = find(definition->name); old && old->built_in) {
        if (is_reserved_filter_name(old->name)) {
            throw Error(ErrorKind::InvalidFile,
                        fmt::format("{}: {} is a built-in filter; give the file another name",
                                    printable(definition->file), old->name));
        }
        filters_.erase(old->name);
    }
    DefinitionPtr& entry = filters_[definition->name];
    entry = std::move(definition);
}

void Catalogue::add_preset(const std::string& name, const std::string& text) {
    const std::string key = ascii_lower(name);
    if (!is_name(key) || key == "none") {
        throw Error(ErrorKind::InvalidArgument,
                    fmt::format("{} cannot name a preset: use a letter, then letters, digits, "
                                "\"-\" and \"_\", up to {} in all, and not none",
                                in_quotes(name), limits::name_bytes));
    }
    presets_[key] = text;
}

DefinitionPtr Catalogue::find(std::string_view name) const {
    if (const auto exact = filters_.find(name); exact != filters_.end()) {
        return exact->second;
    }
    const std::string lower = ascii_lower(name);
    for (const auto& [known, definition] : filters_) {
        if (same_name(known, lower)) {
            return definition;
        }
    }
    return nullptr;
}

std::vector<DefinitionPtr> Catalogue::filters() const {
    std::vector<DefinitionPtr> all;
    all.reserve(filters_.size());
    for (const auto& [name, definition] : filters_) {
        all.push_back(definition);
    }
    return all;
}

std::map<std::filesystem::path, AssetFile> Catalogue::files_read() const {
    return assets_->files_read();
}

Chain Catalogue::parse(std::string_view text, Place place) const {
    CatalogueLookup lookup(*this, *assets_);
    return parse_chain(text, place, lookup);
}

} // namespace scrim
