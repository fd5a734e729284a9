#include "filters/gl/program.hpp"

#include "filters/base/error.hpp"
#include "filters/gl/compiler_log.hpp"
#include "filters/gl/yuv_arguments.hpp"

#include <fmt/format.h>

namespace scrim::gl {
namespace {

template <typename GetLog>
std::string log_of(GLuint object, GetLog get_log) {
    std::string log(2048, '\0');
    GLsizei length = 0;
    get_log(object, static_cast<GLsizei>(log.size()), &length, log.data());
    log.resize(length);
    return log;
}

ShaderHandle compile(GLenum type, const std::string& text, const Paint& paint) {
    ShaderHandle shader(glCreateShader(type));
    const char* start = text.c_str();
    glShaderSource(shader.get(), 1, &start, nullptr);
    glCompileShader(shader.get());
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader.get(), GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_FALSE) {
        throw Error(ErrorKind::InvalidFile,
                    first_fault(log_of(shader.get(), glGetShaderInfoLog), text, paint));
    }
    return shader;
}

struct Maps {
    std::array<float, 4 * most_coordinates> matrices{};
    std::array<float, 2 * most_coordinates> offsets{};
    std::size_t count = 0;

    void add(const Affine& map) {
        const std::array<double, 4> matrix{map.xx, map.yx, map.xy, map.yy};
        std::copy(matrix.begin(), matrix.end(), &matrices.at(4 * count));
        offsets[2 * count] = static_cast<float>(map.x0);
        offsets[2 * count + 1] = static_cast<float>(map.y0);
        ++count;
    }
    void send(GLint matrix_location, GLint offset_location) const {
        glUniform4fv(matrix_location, static_cast<GLsizei>(count), matrices.data());
        glUniform2fv(offset_location, static_cast<GLsizei>(count), offsets.data());
    }
};

void send(GLint location, const Uniform& value) {
    constexpr std::array setters{glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv};
    setters.at(value.width - 1)(location, static_cast<GLsizei>(value.values.size()) / value.width,
                                value.values.data());
}

/// Where a fixed footprint's taps are measured from, in each of its looks.
Sampling origins_of(const Footprint& footprint) {
    const std::vector<Point>& taps = footprint.sampling.taps;
    Sampling origins{.map = footprint.sampling.map, .taps = {}};
    for (std::size_t look = 0; look < footprint.looks; ++look) {
        origins.taps.push_back({taps[look].x - taps[0].x, taps[look].y - taps[0].y});
    }
    return origins;
}

/// Each as a scale and a shift of the target's pixels.
Uniform places_of(const Sampling& sampling) {
    Uniform places{.width = 4};
    for (std::size_t tap = 0; tap < sampling.taps.size(); ++tap) {
        const Affine map = sampling.tap_map(tap);
        for (const double part : {map.xx, map.yy, map.x0, map.y0}) {
            places.values.push_back(static_cast<float>(part));
        }
    }
    return places;
}

void bind(std::size_t unit, const Input& input, GLuint texture) {
    const GLenum target =
        input.channels == Channels::External ? GL_TEXTURE_EXTERNAL_OES : GL_TEXTURE_2D;
    const GLint filter = input.is_filtered() ? GL_LINEAR : GL_NEAREST;
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
    if (input.kind == Input::Kind::Asset) {
        const GLint wrap = input.tiling == Input::Tiling::None ? GL_CLAMP_TO_EDGE : GL_REPEAT;
        glTexParameteri(target, GL_TEXTURE_WRAP_S,
                        input.tiling == Input::Tiling::MirroredAcross ? GL_MIRRORED_REPEAT : wrap);
        glTexParameteri(target, GL_TEXTURE_WRAP_T, wrap);
    }
}

/// Returns the next free unit.
std::size_t bind_chroma(std::size_t unit, const YuvPlanes& planes) {
    const Input chroma{.sampling = {.linear = true}};
    bind(unit++, chroma, planes.cb_texture);
    if (planes.cr_texture != 0) {
        bind(unit++, chroma, planes.cr_texture);
    }
    return unit;
}

} // namespace

ProgramHandle link_program(const ProgramSource& source, const Paint& paint) {
    const ShaderHandle vertex = compile(GL_VERTEX_SHADER, source.vertex, paint);
    const ShaderHandle fragment = compile(GL_FRAGMENT_SHADER, source.fragment, paint);
    ProgramHandle program(glCreateProgram());
    glAttachShader(program.get(), vertex.get());
    glAttachShader(program.get(), fragment.get());
    glBindAttribLocation(program.get(), corner_attribute, "scrim_corner");
    glBindAttribLocation(program.get(), image_attribute, "scrim_image");
    glLinkProgram(program.get());
    GLint linked = GL_FALSE;
    glGetProgramiv(program.get(), GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        throw Error(ErrorKind::InvalidFile,
                    first_fault(log_of(program.get(), glGetProgramInfoLog), "", paint));
    }
    glDetachShader(program.get(), vertex.get());
    glDetachShader(program.get(), fragment.get());
    return program;
}

Program::Program(ProgramHandle handle, const Paint& paint)
    : handle_(std::move(handle)),
      clip_matrix_(glGetUniformLocation(handle_.get(), "scrim_clip_matrix")),
      clip_offset_(glGetUniformLocation(handle_.get(), "scrim_clip_offset")),
      matrices_(glGetUniformLocation(handle_.get(), "scrim_matrices")),
      offsets_(glGetUniformLocation(handle_.get(), "scrim_offsets")),
      samples_(glGetUniformLocation(handle_.get(), "scrim_samples")),
      shares_(glGetUniformLocation(handle_.get(), "scrim_shares")),
      mirror_(glGetUniformLocation(handle_.get(), "scrim_mirror")) {
    glUseProgram(handle_.get());
    GLint unit = 0;
    for (std::size_t index = 0; index < paint.steps().size(); ++index) {
        const Step& step = paint.steps()[index];
        const auto locate = [&](const std::string& name) {
            return glGetUniformLocation(handle_.get(), (step_prefix(index) + name).c_str());
        };
        for (const Uniform& value : step.uniforms) {
            uniforms_.push_back(locate(value.name));
        }
        for (std::size_t i = 0; i < step.inputs.size(); ++i) {
            glUniform1i(locate(fmt::format("scrim_texture{}", i)), unit++);
            texels_.push_back(locate(fmt::format("texel{}", i)));
            if (const Input& input = step.inputs[i]; input.yuv) {
                for (int plane = 0; plane < input.yuv->textures(); ++plane) {
                    glUniform1i(locate(plane == 0 ? "scrim_cb_texture" : "scrim_cr_texture"),
                                unit++);
                }
                for (const Uniform& value : yuv_uniforms(input)) {
                    uniforms_.push_back(locate(value.name));
                }
            }
        }
    }
}

void Program::use(const Paint& paint, const std::vector<BoundTexture>& textures,
                  const Affine& to_clip) const {
    glUseProgram(handle_.get());
    Maps clip;
    clip.add(to_clip);
    clip.send(clip_matrix_, clip_offset_);

    Maps coordinates;
    std::size_t index = 0;
    std::size_t unit = 0;
    auto location = uniforms_.begin();
    for (const Step& step : paint.steps()) {
        for (const Uniform& value : step.uniforms) {
            send(*location++, value);
        }
        for (const Input& input : step.inputs) {
            const Box& extent = textures[index].extent;
            bind(unit++, input, textures[index].name);
            glUniform2f(texels_[index++], 1.0F / extent.width, 1.0F / extent.height);
            if (input.yuv) {
                unit = bind_chroma(unit, *input.yuv);
                for (const Uniform& value : yuv_uniforms(input)) {
                    send(*location++, value);
                }
            }
            for (std::size_t tap = 0; tap < input.sampling.taps.size(); ++tap) {
                coordinates.add(
                    input.sampling.tap_map(tap).then(Affine::normalising(rect_of(extent))));
            }
        }
        for (const Affine& coordinate : step.coordinates) {
            coordinates.add(coordinate);
        }
        for (std::size_t tap = 0; tap < step.chroma_taps(); ++tap) {
            const Input& input = step.inputs.front();
            coordinates.add(input.sampling.tap_map(tap).then(to_chroma_coordinates(input)));
        }
    }
    coordinates.send(matrices_, offsets_);
    if (const FootprintPtr& footprint = paint.options().footprint) {
        send(samples_,
             places_of(footprint->is_fixed ? origins_of(*footprint) : footprint->sampling));
        send(shares_, {.values = footprint->shares});
        const Box mirror = footprint->mirror.value_or(everywhere);
        send(mirror_, uniform("", {2.0 * mirror.x, 2.0 * mirror.y, 2.0 * mirror.right(),
                                   2.0 * mirror.bottom()}));
    }
    glActiveTexture(GL_TEXTURE0);
}

} // namespace scrim::gl
