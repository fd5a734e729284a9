#pragma once

#include "filters/plan/input.hpp"
#include "filters/plan/step_code.hpp"

namespace scrim {

/// What the weakest GPUs give one shader.
constexpr std::size_t most_coordinates = 8;
constexpr std::size_t most_textures = 8;
constexpr std::size_t most_steps = 12;
/// What a footprint may have, on a GPU that can draw one at all.
constexpr std::size_t most_samples = 64;

struct Uniform {
    std::string name;
    int width = 1;             ///< 1 to 4: float to vec4.
    std::vector<float> values; ///< More than `width` of them make an array.
};

/// A piece of a fragment shader. shaders/README.md says what its GLSL sees and must define.
struct Step {
    enum class Role {
        Source,        ///< `vec4 source()`: begins a shader.
        Straight,      ///< `vec4 apply(vec4)`, on colour that is not premultiplied.
        Premultiplied, ///< `vec4 apply(vec4)`.
    };

    StepCode code = StepCode::None;
    Role role = Role::Source;
    DefinitionPtr filter; ///< GLSL that `code` calls, if any.
    std::vector<Input> inputs;
    std::vector<Affine> coordinates; ///< From target pixels; they follow the inputs' taps.
    std::vector<Uniform> uniforms;
    bool changes_alpha = false;
    bool animated = false; ///< Its uniforms follow the clock, so frames go on while it shows.

    /// Its YUV input's chroma is read through this many varyings, which come last. With none, the
    /// shader works out where to read, which FP16 does to only about a pixel.
    std::size_t chroma_taps() const;
    std::size_t coordinate_count() const;
    std::size_t texture_count() const;
};

/// Names an effect, so that it can be bypassed if it fails. 0 is no effect.
using Owner = std::uint64_t;

/// A shader with all its arguments: a colour for each pixel, not yet drawn anywhere.
class Paint {
public:
    struct Options {
        bool opaque_source = false; ///< The first step gives alpha 1 throughout.
        int mesh_cell = 0; ///< If not 0, the first step is a warp run at this grid's corners.
        Owner owner = 0;
        std::uint64_t copies_layer = 0; ///< The opaque layer that it shows, in place and unchanged.
        FootprintPtr footprint; ///< If set, a pixel is the weighted mean of the steps over this.
    };

    Paint(std::vector<Step> steps, Options options);

    const std::vector<Step>& steps() const { return steps_; }
    const Options& options() const { return options_; }
    bool opaque() const { return opaque_; }
    bool is_animated() const { return animated_; }
    /// The places of its footprint; 0 if it has none.
    std::size_t samples() const {
        return options_.footprint ? options_.footprint->shares.size() : 0;
    }
    /// Equal for paints that one GL program can draw.
    std::uint64_t program() const { return program_; }
    /// Equal for paints that give the same colours from the same texels.
    std::uint64_t signature() const { return signature_; }

    /// The input that it shows unchanged, if that is all it does.
    const Input* plain_input() const;
    /// Its colours are whole 8-bit levels, so storing them first would change nothing.
    bool is_plain() const;
    bool has_room_for(const Step& step) const;

    template <typename Visit>
    void for_each_input(Visit visit) const {
        for (const Step& step : steps_) {
            for (const Input& input : step.inputs) {
                visit(input);
            }
        }
    }
    template <typename Visit>
    void for_each_node_input(Visit visit) const {
        for_each_input([&](const Input& input) {
            if (input.kind == Input::Kind::Node) {
                visit(input);
            }
        });
    }

private:
    std::vector<Step> steps_;
    Options options_;
    bool opaque_;
    bool animated_ = false;
    std::uint64_t program_ = 0;
    std::uint64_t signature_ = 0;
};
using PaintPtr = std::shared_ptr<const Paint>;

enum class Blend {
    Over,    ///< Premultiplied, so colour with no alpha adds light.
    Replace, ///< No blending; hides what is under it.
    Sum,     ///< Adds all four channels.
    InPlace, ///< The shader reads the pixel that it replaces.
    Erase,   ///< Takes away as much of what is under it as it has alpha.
};

struct Draw {
    PaintPtr paint;
    Region area;
    Blend blend = Blend::Over;
    /// If not empty, these are drawn (within `area`) and the stencil blends each pixel once.
    std::vector<Box> overlapping;

    bool hides() const {
        return blend == Blend::Replace || (blend == Blend::Over && paint->opaque());
    }
    /// Its triangles overlap, or are a mesh that runs past its area.
    bool needs_stencil() const { return !overlapping.empty() || paint->options().mesh_cell != 0; }
};

Step solid(const Colour& colour);
Step sampled(Input input);
Step fade(float opacity);
Uniform uniform(std::string name, std::initializer_list<double> vector);

/// Each draw cut to `area`; those left with nothing are dropped.
std::vector<Draw> clipped(const std::vector<Draw>& draws, const Region& area);
Region area_of(const std::vector<Draw>& draws);
Region hidden_by(const std::vector<Draw>& draws);
void append(std::vector<Draw>& to, const std::vector<Draw>& more);

} // namespace scrim
