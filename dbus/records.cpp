#include "dbus/records.hpp"

#include "filters/base/text.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace scrim::bus {

namespace {

sdbus::Variant to_variant(const std::string& text) {
    return sdbus::Variant(valid_utf8(text));
}

sdbus::Variant to_variant(std::vector<std::string> texts) {
    for (std::string& text : texts) {
        text = valid_utf8(text);
    }
    return sdbus::Variant(texts);
}

template <typename Number>
    requires std::is_arithmetic_v<Number>
sdbus::Variant to_variant(Number number) {
    return sdbus::Variant(number);
}

/// In the order of the enumerations.
constexpr std::array kind_names{"pixel", "warp", "neighbourhood", "effect"};
constexpr std::array type_names{"number",  "length", "angle", "colour",
                                "keyword", "matrix", "table", "image"};

/// 0.1F is to read as 0.1, not as 0.10000000149.
double shortest(float number) {
    return std::stod(fmt::format("{}", number));
}

std::string matrix_text(const Matrix& matrix) {
    std::string text;
    for (std::size_t i = 0; i < matrix.values.size(); ++i) {
        const bool starts_row = i % static_cast<std::size_t>(matrix.columns) == 0;
        text += fmt::format("{}{:g}", i == 0 ? "" : starts_row ? " / " : " ", matrix.values[i]);
    }
    return text;
}

/// As it would be written in a chain.
std::string value_text(const Value& value, ParameterType type) {
    if (const auto* number = std::get_if<float>(&value)) {
        if (type == ParameterType::Angle) {
            return fmt::format("{:g}deg", *number * 180 / std::numbers::pi);
        }
        return fmt::format("{:g}{}", *number, type == ParameterType::Length ? "px" : "");
    }
    if (const auto* colour = std::get_if<Colour>(&value)) {
        const auto level = [](float channel) { return std::lround(channel * 255); };
        return fmt::format("#{:02x}{:02x}{:02x}{}", level(colour->r), level(colour->g),
                           level(colour->b),
                           colour->a < 1 ? fmt::format("{:02x}", level(colour->a)) : "");
    }
    if (const auto* keyword = std::get_if<std::string>(&value)) {
        return *keyword;
    }
    if (const auto* matrix = std::get_if<Matrix>(&value)) {
        return matrix_text(*matrix);
    }
    const auto& asset = std::get<AssetPtr>(value);
    return asset ? fmt::format("\"{}\"", asset->name) : "none";
}

Dictionary describe(const Parameter& parameter) {
    const ParameterType type = parameter.type;
    Dictionary result{
        {"name", to_variant(parameter.name)},
        {"about", to_variant(parameter.about)},
        {"type", to_variant(std::string(type_names.at(static_cast<std::size_t>(type))))},
    };
    if (parameter.fallback) {
        result["default"] = to_variant(value_text(*parameter.fallback, type));
    }
    if (type == ParameterType::Number || type == ParameterType::Length ||
        type == ParameterType::Angle) {
        result["min"] = to_variant(shortest(parameter.min));
        result["max"] = to_variant(shortest(parameter.max));
    }
    if (type == ParameterType::Keyword) {
        result["choices"] = to_variant(parameter.choices);
    }
    return result;
}

Dictionary describe(const FilterDefinition& filter) {
    std::vector<Dictionary> parameters;
    parameters.reserve(filter.parameters.size());
    for (const Parameter& parameter : filter.parameters) {
        parameters.push_back(describe(parameter));
    }
    return {
        {"name", to_variant(filter.name)},
        {"about", to_variant(filter.about)},
        {"example", to_variant(filter.example)},
        {"kind", to_variant(std::string(kind_names.at(static_cast<std::size_t>(filter.kind))))},
        {"built-in", to_variant(filter.built_in)},
        {"animated", to_variant(filter.animated)},
        {"only-on", to_variant(filter.only_on)},
        {"parameters", sdbus::Variant(parameters)},
    };
}

} // namespace

std::vector<Dictionary> describe_filters(const Catalogue& catalogue) {
    std::vector<Dictionary> result;
    for (const DefinitionPtr& filter : catalogue.filters()) {
        result.push_back(describe(*filter));
    }
    return result;
}

std::map<std::string, std::string> describe_presets(const Catalogue& catalogue) {
    std::map<std::string, std::string> result;
    for (const auto& [name, text] : catalogue.presets()) {
        result.emplace(valid_utf8(name), valid_utf8(text));
    }
    return result;
}

} // namespace scrim::bus
