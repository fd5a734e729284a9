#include "filters/gl/program_source.hpp"

#include "filters/base/error.hpp"
#include "filters/catalogue/glsl_tokens.hpp"
#include "shaders/embedded.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace scrim::gl {
namespace {

std::string embedded(std::string_view folder, std::string_view name) {
    const std::string path = fmt::format("{}/{}.glsl", folder, name);
    for (const EmbeddedShader& shader : embedded_shaders()) {
        if (shader.path == path) {
            return std::string(shader.source);
        }
    }
    throw Error(ErrorKind::Failed, "there is no shader " + path);
}

std::string uniform_declarations(const Step& step) {
    constexpr std::array types{"float", "vec2", "vec3", "vec4"};
    std::string text;
    for (const Uniform& value : step.uniforms) {
        const std::size_t count = value.values.size() / value.width;
        text += fmt::format("uniform {} {}{};\n", types.at(value.width - 1), value.name,
                            count > 1 ? fmt::format("[{}]", count) : "");
    }
    return text;
}

std::string texel_declarations(const Step& step) {
    std::string text;
    for (std::size_t i = 0; i < step.inputs.size(); ++i) {
        text += fmt::format("uniform vec2 texel{};\n", i);
    }
    return text;
}

std::string input_declarations(const Step& step) {
    std::string text;
    for (std::size_t i = 0; i < step.inputs.size(); ++i) {
        const Input& input = step.inputs[i];
        if (input.yuv) {
            text += fmt::format("#define SCRIM_CHROMA_TEXTURES {}\n#define SCRIM_AVERAGES {:d}\n",
                                input.yuv->textures(), input.averages_yuv()) +
                    embedded("frame", "yuv");
            continue;
        }
        text += fmt::format(
            "uniform {1} scrim_texture{0};\n"
            "#define READ{0}(uv) {2}(texture2D(scrim_texture{0}, uv){3})\n",
            i, input.channels == Channels::External ? "samplerExternalOES" : "sampler2D",
            input.ignores_alpha ? "scrim_opaque" : "",
            input.channels == Channels::Bgra ? ".bgra" : "");
    }
    return text;
}

/// Names for a filter's keyword choices and images. A warp gets its image as the one colour at
/// `place()`, since a mesh's vertex shader can read no texture.
std::string parameter_macros(const Step& step, bool in_vertex) {
    const FilterDefinition& filter = *step.filter;
    std::string text;
    std::size_t input = filter.kind == FilterKind::Pixel ? 0 : 1;
    for (const Parameter& parameter : filter.parameters) {
        const std::string name = glsl_name(parameter.name);
        for (std::size_t i = 0; i < parameter.choices.size(); ++i) {
            text += fmt::format("#define {}_{} {}.0\n", name, glsl_name(parameter.choices[i]), i);
        }
        if (parameter.type == ParameterType::Image && filter.kind == FilterKind::Warp) {
            text += in_vertex ? fmt::format("#define {} scrim_image\n", name)
                              : fmt::format("#define {} READ{}(place())\n", name, input++);
        } else if (parameter.type == ParameterType::Image) {
            text += fmt::format("#define {}(uv) READ{}(uv)\n", name, input++);
        }
    }
    return text;
}

std::string filter_text(const Step& step, std::size_t index, bool in_vertex) {
    const FilterKind kind = step.filter->kind;
    return parameter_macros(step, in_vertex) +
           (step.coordinates.empty() ? "" : embedded("frame", "place")) +
           (kind == FilterKind::Neighbourhood ? embedded("frame", "fetch") : "") +
           filter_marker(index) + step.filter->source + "\n" +
           (kind == FilterKind::Warp ? embedded("frame", "shift") : "");
}

/// A uniform must have one precision in both stages, and not every fragment shader has highp. So a
/// step that `begins_in_vertex` declares its texel sizes only there.
std::string fragment_step(const Step& step, std::size_t index, std::size_t first_coordinate,
                          bool begins_in_vertex) {
    const std::size_t before_chroma = step.coordinate_count() - step.chroma_taps();
    const std::string read_tap =
        step.chroma_taps() == 0 || begins_in_vertex
            ? "READ0(AT(i))"
            : fmt::format("SCRIM_READ_PLANES(AT(i), AT(i + {}))", before_chroma);
    const std::string text =
        fmt::format("#define AT(i) scrim_at[i + {}]\n#define TAPS {}\n#define SCRIM_TAP(i) {}\n",
                    first_coordinate, before_chroma - step.coordinates.size(), read_tap) +
        uniform_declarations(step) + (begins_in_vertex ? "" : texel_declarations(step)) +
        input_declarations(step) + (step.filter ? filter_text(step, index, false) : "") +
        (step.code == StepCode::None ? "" : embedded("passes", name_of(step.code)));
    return with_prefixed_globals(text, step_prefix(index));
}

std::string vertex_warp(const Step& step) {
    const std::string text =
        "#define AT(i) scrim_map(scrim_matrices[i], scrim_offsets[i])\n#define TAPS 1\n" +
        uniform_declarations(step) + texel_declarations(step) + filter_text(step, 0, true);
    return with_prefixed_globals(text, step_prefix(0)) + embedded("frame", "mesh");
}

/// One nested call that runs the steps in order. Alpha is divided out once for a run of filters,
/// and not at all while it is known to be 1.
std::string colour_expression(const Paint& paint) {
    bool opaque = paint.options().opaque_source;
    const Step& first = paint.steps().front();
    std::string value = step_prefix(0) + "source()";
    const auto wrap = [&](std::string_view function) {
        value = fmt::format("{}({})", function, value);
    };
    if (paint.steps().size() > 1 && first.code != StepCode::Sample) {
        wrap("scrim_clamped");
    }
    if (opaque) {
        wrap("scrim_opaque");
    }
    bool straight = false;
    for (std::size_t i = 1; i < paint.steps().size(); ++i) {
        const Step& step = paint.steps()[i];
        const bool wants_straight = step.role == Step::Role::Straight;
        if (wants_straight != straight && !opaque) {
            wrap(wants_straight ? "scrim_straight" : "scrim_premultiplied");
        }
        straight = wants_straight;
        wrap(step_prefix(i) + "apply");
        wrap("scrim_clamped");
        opaque = opaque && !step.changes_alpha;
        if (opaque) {
            wrap("scrim_opaque");
        }
    }
    if (straight && !opaque) {
        wrap("scrim_premultiplied");
    }
    return value;
}

/// Written out, since a driver that keeps a long loop looks each uniform up for each pixel. Only a
/// fixed footprint's looks are a loop, or LLVM would take seconds over its program.
std::string sum_of_samples(const Paint& paint) {
    const FootprintPtr& footprint = paint.options().footprint;
    if (!footprint) {
        return {};
    }
    std::vector<std::string> terms;
    const std::size_t looks = footprint->is_fixed ? footprint->looks : 1;
    for (std::size_t i = 0; i < paint.samples(); i += looks) {
        const Point& tap = footprint->sampling.taps[i];
        terms.push_back(footprint->is_fixed ? fmt::format("SCRIM_FIXED({:.8f}, {:.8f}, {:.8f})",
                                                          tap.x, tap.y, footprint->shares[i])
                                            : fmt::format("SCRIM_GIVEN({})", i));
    }
    return fmt::format(
        "#define SCRIM_LOOKS {}\n#define SCRIM_UNIFORM_SAMPLES {}\n#define SCRIM_SUM {}\n", looks,
        footprint->is_fixed ? looks : terms.size(), fmt::join(terms, " + "));
}

} // namespace

std::string filter_marker(std::size_t index) {
    return fmt::format("#undef SCRIM_FILTER_{}\n", index);
}

std::string step_prefix(std::size_t index) {
    return fmt::format("step{}x", index);
}

ProgramSource program_source(const Paint& paint, bool always_precise) {
    const bool mesh = paint.options().mesh_cell != 0;
    std::string steps;
    std::vector<std::string_view> names;
    std::size_t coordinates = 0;
    bool precise = always_precise || paint.samples() > 0;
    bool external = false;
    bool needs_light = false;
    for (const Step& step : paint.steps()) {
        const std::size_t index = names.size();
        const bool in_vertex = mesh && index == 0;
        steps += fragment_step(in_vertex ? sampled(step.inputs.front()) : step, index, coordinates,
                               in_vertex);
        coordinates += step.coordinate_count();
        names.push_back(step.filter ? std::string_view(step.filter->name) : name_of(step.code));
        needs_light =
            needs_light || step.code == StepCode::Legible || step.code == StepCode::Luminance;
        // Positions and computed coordinates need more than FP16, where there is more.
        precise = precise || !step.coordinates.empty() ||
                  (step.filter && step.role == Step::Role::Source);
        for (const Input& input : step.inputs) {
            precise = precise || input.sampling.taps.empty() || step.code == StepCode::SampleWithin;
            external = external || input.channels == Channels::External;
        }
    }
    const auto flag = [](bool set, std::string_view name) {
        return set ? fmt::format("#define SCRIM_{}\n", name) : "";
    };
    const std::string head =
        fmt::format("#version 100\n#define SCRIM_COORDINATES {}\n#define SCRIM_SAMPLES {}\n",
                    coordinates, paint.samples());
    const std::string form = mesh                  ? " (mesh)"
                             : paint.samples() > 0 ? fmt::format(" ({} times)", paint.samples())
                                                   : "";
    return {fmt::format("{}{}", fmt::join(names, "+"), form),
            head + flag(mesh, "MESH") + embedded("frame", "vertex") +
                (mesh ? vertex_warp(paint.steps().front()) : ""),
            head + flag(precise, "PRECISE") + flag(external, "EXTERNAL") +
                flag(paint.steps().front().code == StepCode::Framebuffer, "FETCH") +
                embedded("frame", "fragment") + (needs_light ? embedded("frame", "srgb") : "") +
                steps + fmt::format("#define SCRIM_COLOUR {}\n", colour_expression(paint)) +
                sum_of_samples(paint) + embedded("frame", "main")};
}

} // namespace scrim::gl
