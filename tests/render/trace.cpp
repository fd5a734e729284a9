#include "tests/render/trace.hpp"

#include <array>
#include <cmath>
#include <stdexcept>

namespace scrim::trace {
namespace {

/// GL's entry points have no room for an argument of ours.
Tracer*& listener() {
    thread_local Tracer* tracer = nullptr; // NOLINT(*-avoid-non-const-global-variables)
    return tracer;
}

GLint integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

Box box_state(GLenum name) {
    std::array<GLint, 4> box{};
    glGetIntegerv(name, box.data());
    return {box[0], box[1], box[2], box[3]};
}

Box writable_box() {
    const Box viewport = box_state(GL_VIEWPORT);
    return glIsEnabled(GL_SCISSOR_TEST) ? intersection(viewport, box_state(GL_SCISSOR_BOX))
                                        : viewport;
}

/// `scrim_map` of shaders/frame/vertex.glsl, with a program's present uniforms.
struct VertexMap {
    VertexMap(GLuint program, const std::string& matrix, const std::string& offset) {
        glGetUniformfv(program, glGetUniformLocation(program, matrix.c_str()), m.data());
        glGetUniformfv(program, glGetUniformLocation(program, offset.c_str()), o.data());
    }
    Point to(Point p) const {
        return {m[0] * p.x + m[2] * p.y + o[0], m[1] * p.x + m[3] * p.y + o[1]};
    }
    Point from(Point p) const {
        const double scale = double{m[0]} * m[3] - double{m[1]} * m[2];
        p = {p.x - o[0], p.y - o[1]};
        return {(m[3] * p.x - m[2] * p.y) / scale, (m[0] * p.y - m[1] * p.x) / scale};
    }

    std::array<float, 4> m{};
    std::array<float, 2> o{};
};

/// Where shaders/frame/main.glsl puts one sample of a footprint. Left as it is, it moves nothing.
struct Sample {
    std::array<float, 4> place{1, 1, 0, 0};
    std::optional<std::array<float, 4>> mirror;

    Point from(Point pixel) const {
        const auto along = [&](double start, std::size_t axis) {
            const double at = start * place[axis] + place[axis + 2];
            return mirror ? std::min(std::max(at, (*mirror)[axis] - at), (*mirror)[axis + 2] - at)
                          : at;
        };
        return {along(pixel.x, 0), along(pixel.y, 1)};
    }
};

struct Tap {
    Sample sample;
    VertexMap map;
};

std::vector<Sample> samples_of(GLuint program, const std::string& source) {
    const std::size_t sum = source.find("#define SCRIM_SUM ");
    if (sum == std::string::npos) {
        return {{}};
    }
    const auto vector_named = [&](const std::string& name) {
        std::array<float, 4> value{};
        glGetUniformfv(program, glGetUniformLocation(program, name.c_str()), value.data());
        return value;
    };
    constexpr std::string_view looks_mark = "#define SCRIM_LOOKS ";
    const long looks = std::stol(source.substr(source.find(looks_mark) + looks_mark.size(), 8));
    std::vector<Sample> samples;
    for (std::size_t at = sum; (at = source.find('(', at + 1)) < source.find('\n', sum);) {
        char* rest = nullptr;
        const float first = std::strtof(&source[at + 1], &rest);
        const bool is_fixed = *rest == ',';
        for (long look = 0; look < looks; ++look) {
            Sample& sample = samples.emplace_back(
                Sample{vector_named("scrim_samples[" +
                                    std::to_string(is_fixed ? look : std::lround(first)) + "]"),
                       vector_named("scrim_mirror")});
            if (is_fixed) {
                sample.place[2] += first;
                sample.place[3] += std::strtof(rest + 1, nullptr);
            }
        }
    }
    return samples;
}

std::string fragment_source(GLuint program) {
    std::array<GLuint, 2> shaders{};
    glGetAttachedShaders(program, shaders.size(), nullptr, shaders.data());
    GLint type = 0;
    glGetShaderiv(shaders[0], GL_SHADER_TYPE, &type);
    std::string text(1U << 16U, '\0');
    GLsizei length = 0;
    glGetShaderSource(shaders.at(type == GL_FRAGMENT_SHADER ? 0 : 1),
                      static_cast<GLsizei>(text.size()), &length, text.data());
    return text.substr(0, length);
}

/// Visits each texel that the taps read for `area`, pixel by pixel.
Read read_through(const std::vector<Tap>& taps, const VertexMap& clip, const Region& area,
                  Size size) {
    GLint filter = 0;
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, &filter);
    Read read{.one_to_one = taps.size() == 1, .nearest = filter == GL_NEAREST};
    const Size target = box_state(GL_VIEWPORT).size();
    const auto texel_at = [&](const Tap& tap, double x, double y) {
        const Point uv = tap.map.to(
            tap.sample.from(clip.from({2 * x / target.width - 1, 2 * y / target.height - 1})));
        return Point{uv.x * size.width, uv.y * size.height};
    };
    // Filtering has eight bits, so a smaller weight than this is none.
    constexpr double tiny = 1.0 / 256;
    const double reach = read.nearest ? 0 : 0.5 - tiny;
    std::vector<char> touched(static_cast<std::size_t>(size.width) * size.height);
    for (const Tap& tap : taps) {
        const Point origin = texel_at(tap, 0.5, 0.5);
        const Point right = texel_at(tap, 1.5, 0.5);
        const Point down = texel_at(tap, 0.5, 1.5);
        const Point dx{right.x - origin.x, right.y - origin.y};
        const Point dy{down.x - origin.x, down.y - origin.y};
        for (const double whole : {origin.x - 0.5, origin.y - 0.5, dx.x, dx.y, dy.x, dy.y}) {
            read.one_to_one = read.one_to_one && std::abs(whole - std::round(whole)) < tiny;
        }
        read.one_to_one = read.one_to_one && std::lround(std::abs(dx.x * dy.y - dx.y * dy.x)) == 1;
        for (const Box& box : area.boxes()) {
            for (int y = box.y; y < box.bottom(); ++y) {
                for (int x = box.x; x < box.right(); ++x) {
                    const Point at = tap.sample.mirror ? texel_at(tap, x + 0.5, y + 0.5)
                                                       : Point{origin.x + x * dx.x + y * dy.x,
                                                               origin.y + x * dx.y + y * dy.y};
                    for (int corner = 0; corner < (read.nearest ? 1 : 4); ++corner) {
                        const auto u = static_cast<int>(at.x + (corner % 2 == 0 ? -reach : reach));
                        const auto v = static_cast<int>(at.y + (corner < 2 ? -reach : reach));
                        touched[std::clamp(v, 0, size.height - 1) * size.width +
                                std::clamp(u, 0, size.width - 1)] = 1;
                    }
                }
            }
        }
    }
    read.texels = std::count(touched.begin(), touched.end(), 1);
    return read;
}

} // namespace

void observe(const Call& call) {
    if (listener() != nullptr) {
        listener()->take(call);
    }
}

Region Binding::area() const {
    Region all;
    for (const Drawn& draw : draws) {
        all |= draw.area;
    }
    return all;
}

Tracer::Tracer() {
    listener() = this;
}

Tracer::~Tracer() {
    listener() = nullptr;
}

void Tracer::take(const Call& call) {
    const auto number = [&](std::size_t i) { return static_cast<int>(call.arguments.at(i)); };
    if (call.name == "glTexImage2D") {
        texture_sizes_[integer(GL_TEXTURE_BINDING_2D)] = {number(3), number(4)};
    } else if (call.name == "glLinkProgram") {
        fragment_sources_[number(0)] = fragment_source(number(0));
    }
    if (!frame_) {
        return;
    }
    if (stalls(call.name)) {
        frame_->stalls.emplace_back(call.name);
    } else if (call.name == "glBindFramebuffer") {
        frame_->bindings.push_back({.framebuffer = static_cast<GLuint>(number(1))});
    } else if (frame_->bindings.empty()) {
        throw std::runtime_error(std::string(call.name) + " before any framebuffer was bound");
    } else {
        take_for_binding(call, frame_->bindings.back());
    }
}

void Tracer::take_for_binding(const Call& call, Binding& binding) const {
    const bool first = binding.draws.empty();
    binding.viewport = box_state(GL_VIEWPORT);
    if (call.name == "glDrawArrays") {
        if (call.arguments[0] != GL_TRIANGLES) {
            throw std::runtime_error("the tracer knows only GL_TRIANGLES");
        }
        binding.draws.push_back(
            analyse_draw(static_cast<int>(call.arguments[1]), static_cast<int>(call.arguments[2])));
        binding.stencil_ends_discarded = false;
    } else if (call.name == "glDrawElements") {
        throw std::runtime_error("the tracer knows no meshes");
    } else if (call.name == "glClear") {
        const auto mask = static_cast<GLbitfield>(call.arguments[0]);
        binding.starts_cleared |=
            first && (mask & GL_COLOR_BUFFER_BIT) != 0 && writable_box() == binding.viewport;
        binding.stencil_starts_clear |= first && (mask & GL_STENCIL_BUFFER_BIT) != 0;
    } else {
        const auto* attachments = reinterpret_cast<const GLenum*>(call.arguments[2]);
        for (std::intptr_t i = 0; i < call.arguments[1]; ++i) {
            binding.starts_discarded |= first && attachments[i] == GL_COLOR_ATTACHMENT0;
            binding.stencil_ends_discarded |= attachments[i] == GL_STENCIL_ATTACHMENT;
        }
    }
}

Drawn Tracer::analyse_draw(int first, int count) const {
    const GLuint program = integer(GL_CURRENT_PROGRAM);
    const VertexMap clip(program, "scrim_clip_matrix", "scrim_clip_offset");
    const Size target = box_state(GL_VIEWPORT).size();
    void* pointer = nullptr;
    glGetVertexAttribPointerv(glGetAttribLocation(program, "scrim_corner"),
                              GL_VERTEX_ATTRIB_ARRAY_POINTER, &pointer);
    const auto* corners = static_cast<const float*>(pointer);
    const auto pixel_of = [&](int vertex) {
        const Point at = clip.to({corners[2 * vertex], corners[2 * vertex + 1]});
        return std::pair<int, int>(std::lround((at.x + 1) / 2 * target.width),
                                   std::lround((at.y + 1) / 2 * target.height));
    };

    Drawn drawn{.blends = glIsEnabled(GL_BLEND) != GL_FALSE,
                .uses_stencil = glIsEnabled(GL_STENCIL_TEST) != GL_FALSE};
    std::int64_t halves = 0;
    for (int vertex = first; vertex < first + count; vertex += 3) {
        const auto [ax, ay] = pixel_of(vertex);
        const auto [bx, by] = pixel_of(vertex + 1);
        const auto [cx, cy] = pixel_of(vertex + 2);
        const Box box = Box::between(std::min({ax, bx, cx}), std::min({ay, by, cy}),
                                     std::max({ax, bx, cx}), std::max({ay, by, cy}));
        if (std::abs((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) != box.pixels()) {
            throw std::runtime_error("the tracer knows only triangles that are half a rectangle");
        }
        const Box inside = intersection(box, writable_box());
        halves += inside.pixels();
        drawn.area |= inside;
    }
    const bool once_each = drawn.uses_stencil && integer(GL_STENCIL_FUNC) == GL_EQUAL &&
                           integer(GL_STENCIL_REF) == 0 &&
                           integer(GL_STENCIL_PASS_DEPTH_PASS) == GL_INCR;
    drawn.pixels = once_each ? drawn.area.pixels() : halves / 2;
    drawn.rejected = halves / 2 - drawn.pixels;
    drawn.reads = reads_of(program, drawn.area);
    return drawn;
}

/// Each step of a fragment shader begins by saying which varyings are its taps.
std::vector<Read> Tracer::reads_of(GLuint program, const Region& area) const {
    constexpr std::string_view first_mark = "scrim_at[i + ";
    constexpr std::string_view count_mark = "TAPS ";
    const std::string& source = fragment_sources_.at(program);
    const VertexMap clip(program, "scrim_clip_matrix", "scrim_clip_offset");
    const std::vector<Sample> samples = samples_of(program, source);
    const GLint active_unit = integer(GL_ACTIVE_TEXTURE);
    std::vector<Read> reads;
    std::size_t at = 0;
    for (int step = 0; (at = source.find(first_mark, at + 1)) != std::string::npos; ++step) {
        const int first = std::stoi(source.substr(at + first_mark.size(), 8));
        const int count =
            std::stoi(source.substr(source.find(count_mark, at) + count_mark.size(), 8));
        const auto sampler = [&](int input) {
            const auto name =
                "step" + std::to_string(step) + "xscrim_texture" + std::to_string(input);
            return glGetUniformLocation(program, name.c_str());
        };
        if (sampler(1) >= 0 || (sampler(0) >= 0) != (count > 0)) {
            throw std::runtime_error("the tracer knows only steps that tap one texture, or none");
        }
        if (count == 0) {
            continue;
        }
        std::vector<Tap> taps;
        for (int i = first; i < first + count; ++i) {
            const std::string index = "[" + std::to_string(i) + "]";
            const VertexMap tap(program, "scrim_matrices" + index, "scrim_offsets" + index);
            for (const Sample& sample : samples) {
                taps.push_back({sample, tap});
            }
        }
        GLint unit = 0;
        glGetUniformiv(program, sampler(0), &unit);
        glActiveTexture(GL_TEXTURE0 + unit);
        const GLuint texture = integer(GL_TEXTURE_BINDING_2D);
        reads.push_back(read_through(taps, clip, area, texture_sizes_.at(texture)));
        reads.back().texture = texture;
    }
    glActiveTexture(active_unit);
    return reads;
}

} // namespace scrim::trace
