#pragma once

#include "filters/base/geometry.hpp"
#include "filters/base/picture.hpp"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace scrim {

/// Rows of numbers, as written: a convolution kernel or a colour matrix.
struct Matrix {
    int columns = 0;
    int rows = 0;
    std::vector<float> values;
    bool operator==(const Matrix&) const = default;
};

/// A file that a filter reads, decoded and ready to become a texture.
struct Asset {
    std::string name;     ///< As written in the chain.
    std::uint64_t id = 0; ///< A hash of the content.
    /// An image as stored. A 1D table: one row. A 3D table: one tile for each blue level, with red
    /// across and green down, `tiles_across` tiles to a row. Its sides are powers of two up to
    /// 1024, so that FP16 holds the centre of every texel exactly.
    Picture picture;
    int table_size = 0;   ///< Entries along one axis of a table; 0 for an image.
    int tiles_across = 0; ///< 0 unless the table is 3D.
    std::array<float, 3> domain_min{0, 0, 0};
    std::array<float, 3> domain_max{1, 1, 1};
    /// An entry of a 3D table is `entry_offset + entry_scale * stored`. With one byte to a channel,
    /// what is stored runs from 0 to 1.
    float entry_offset = 0;
    float entry_scale = 1;
    /// Each half of the picture has all the tiles. What is stored is the top half's byte, as
    /// 0..255, plus the bottom half's, as 0..1.
    bool two_bytes = false;
    std::size_t unpacked_bytes = 0; ///< Of the picture that a PNG table was made from.
};
using AssetPtr = std::shared_ptr<const Asset>;

enum class ParameterType {
    Number,  ///< float; a percentage is a hundredth
    Length,  ///< float, logical pixels
    Angle,   ///< float, radians
    Colour,  ///< Colour
    Keyword, ///< std::string, one of `choices`
    Matrix,  ///< Matrix
    Table,   ///< AssetPtr of a .cube file; null if not given
    Image,   ///< AssetPtr of a PNG; null if not given
};

using Value = std::variant<float, Colour, std::string, Matrix, AssetPtr>;

/// What a matrix must look like.
enum class MatrixShape {
    Any,
    Kernel, ///< Odd sizes, to 9x9.
    Colour, ///< Written as 4x5, 3x4, 3x3 or 20 numbers; always held as 4 rows of 5.
};

struct Parameter {
    std::string name;
    std::string about;
    ParameterType type = ParameterType::Number;
    std::optional<Value> fallback; ///< The default. Without one the argument is required.
    std::optional<Value> neutral;  ///< The value at which the filter changes nothing.
    float min = -1e4F;
    float max = 1e4F;
    bool clamps = false; ///< Above `max` means `max`, as for CSS `sepia(200%)`.
    std::vector<std::string> choices;
    MatrixShape shape = MatrixShape::Any;
    bool discrete = false; ///< Values in between make no sense, so a transition cross-fades.
};

/// What a shader calls a parameter or a pass, since GLSL allows no hyphen.
std::string glsl_name(std::string_view name);

/// A sum of terms, each a constant or a factor times the size of an argument.
struct Reach {
    struct Term {
        float factor = 1;
        std::optional<std::size_t> parameter;
    };
    std::vector<Term> terms;
};

enum class FilterKind {
    Pixel,         ///< `vec4 apply(vec4 colour)`
    Warp,          ///< `vec2 warp(vec2 position)`
    Neighbourhood, ///< `vec4 gather()`
    Effect,        ///< Several passes, built by a file in filters/effects.
};

struct Filter;

/// One file of shaders/filters, or a user's own.
struct FilterDefinition {
    std::string name;
    std::string about;
    std::string example; ///< A chain that shows it off.
    FilterKind kind = FilterKind::Pixel;
    std::vector<Parameter> parameters;
    Reach reach;                      ///< In logical pixels.
    bool animated = false;            ///< Reads `time`.
    bool confined = false;            ///< A warp that stays within each region it is given.
    bool changes_alpha = false;       ///< May make an opaque pixel translucent.
    std::vector<std::string> only_on; ///< Any of output, window, backdrop, surround. Empty: all.
    bool built_in = false;
    std::string file;        ///< For messages.
    std::string source;      ///< The whole file; the header is comments.
    std::uint64_t id = 0;    ///< A hash of `source`.
    bool no_regions = false; ///< On an output it filters all of the picture, or nothing.
    /// A parameter in cycles a second. If set, `time` is the phase, and 0 stops the animation.
    std::optional<std::size_t> speed;
    Reach mesh_cell; ///< The widest that keeps a warp's detail, in logical pixels. May be empty.
    std::vector<Point> taps;         ///< Fixed reads, in real pixels, for `tap(i)`.
    std::vector<std::string> called; ///< Every name that its GLSL calls.
    /// Why arguments that are each in range cannot go together; empty if they can. May be null.
    std::string (*objection_to)(const Filter&) = nullptr;

    bool calls(std::string_view name) const {
        return std::find(called.begin(), called.end(), name) != called.end();
    }
};
using DefinitionPtr = std::shared_ptr<const FilterDefinition>;

/// A filter with a value for every parameter. Asking for a parameter it lacks is a bug.
struct Filter {
    DefinitionPtr definition;
    std::vector<Value> arguments;

    /// Definitions and assets compare by id.
    bool operator==(const Filter& other) const;
    const Value& argument(std::string_view name) const;
    float number(std::string_view name) const { return std::get<float>(argument(name)); }
    Colour colour(std::string_view name) const { return std::get<Colour>(argument(name)); }
    const std::string& keyword(std::string_view name) const {
        return std::get<std::string>(argument(name));
    }
    const Matrix& matrix(std::string_view name) const { return std::get<Matrix>(argument(name)); }
    const AssetPtr& asset(std::string_view name) const {
        return std::get<AssetPtr>(argument(name));
    }
    /// How far from a pixel it may read, in logical pixels.
    float reach() const { return value_of(definition->reach); }
    float value_of(const Reach& sum) const;
    /// True if it has neutral values and every one of them is in force.
    bool changes_nothing() const;
};

using Chain = std::vector<Filter>;

/// Text that parses back to the same chain; `none` for an empty one.
std::string to_string(const Chain& chain);
/// One argument, as a chain would have it.
std::string to_string(const Value& value, ParameterType type);
/// As a filter's header spells it.
std::string to_string(ParameterType type);

struct WeightedChain {
    Chain chain;
    float weight = 1;
    std::vector<Box> regions; ///< Logical pixels in the output. Empty: everywhere.
    bool operator==(const WeightedChain&) const = default;
};

/// What a slot shows: nothing, one chain, or a cross-fade whose weights add up to 1.
using Effect = std::vector<WeightedChain>;

} // namespace scrim
