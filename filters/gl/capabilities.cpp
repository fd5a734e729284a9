#include "filters/gl/capabilities.hpp"

#include "filters/base/error.hpp"
#include "filters/gl/egl_context.hpp"
#include "filters/gl/framebuffer.hpp"

#include <fmt/format.h>

namespace scrim::gl {
namespace {

// ES 3 drivers draw only to the sized formats.
constexpr GLenum es3_half_float = 0x140B;

std::string text_of(GLenum name) {
    const GLubyte* text = glGetString(name);
    return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

std::optional<TextureFormat> first_drawable(std::initializer_list<TextureFormat> formats) {
    for (const TextureFormat& format : formats) {
        try {
            const Framebuffer trial({1, 1}, format);
            return format;
        } catch (const Error&) {
            continue;
        }
    }
    return std::nullopt;
}

} // namespace

Capabilities Capabilities::probe(bool baseline) {
    Capabilities found{.renderer = text_of(GL_RENDERER), .version = text_of(GL_VERSION)};
    if (found.version.empty()) {
        throw Error(ErrorKind::Failed, "no OpenGL ES context is current");
    }
    const auto named = [&](std::string_view part) {
        return found.renderer.find(part) != std::string::npos;
    };
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &found.largest_texture);
    found.is_software = named("llvmpipe") || named("softpipe");

    GLint range[2] = {};
    GLint bits = 0;
    glGetShaderPrecisionFormat(GL_FRAGMENT_SHADER, GL_HIGH_FLOAT, range, &bits);
    // Lima reports highp, but Mali-400 and 450 have none. It also takes a discard to mean only that
    // the result need not be stored. Neither can be asked.
    const bool is_utgard = named("Mali4") || named("Mali-4");
    found.has_fine_fragments = bits >= 16 && !is_utgard;
    found.loads_discarded_tiles = is_utgard;
    // ES 2.0 promises only 16. ES 3.0 promises 224, which holds a footprint and its paint.
    GLint uniforms = 0;
    glGetIntegerv(GL_MAX_FRAGMENT_UNIFORM_VECTORS, &uniforms);
    found.many_reads = !baseline && found.has_fine_fragments && bits >= 23 && uniforms >= 224;

    const std::string extensions = text_of(GL_EXTENSIONS);
    const auto has = [&](std::string_view name) {
        return !baseline && has_extension(extensions.c_str(), name);
    };
    found.unpack_subimage = has("GL_EXT_unpack_subimage");
    found.read_bgra = has("GL_EXT_read_format_bgra");
    found.ten_bit_textures = has("GL_EXT_texture_type_2_10_10_10_REV");
    found.framebuffer_fetch = has("GL_EXT_shader_framebuffer_fetch");
    found.external_images = has("GL_OES_EGL_image_external");
    if (has("GL_OES_get_program_binary")) {
        GLint formats = 0;
        glGetIntegerv(GL_NUM_PROGRAM_BINARY_FORMATS_OES, &formats);
        found.program_binaries = formats > 0;
    }
    if (has("GL_EXT_discard_framebuffer")) {
        found.discard = function_named<PFNGLDISCARDFRAMEBUFFEREXTPROC>("glDiscardFramebufferEXT");
    }
    if (has("GL_OES_texture_half_float_linear") &&
        (has("GL_EXT_color_buffer_half_float") || has("GL_EXT_color_buffer_float"))) {
        found.half_float =
            first_drawable({{GL_RGBA16F_EXT, es3_half_float}, {GL_RGBA, GL_HALF_FLOAT_OES}});
    }
    return found;
}

std::optional<TextureFormat> full_float_format() {
    return first_drawable({{GL_RGBA32F_EXT, GL_FLOAT}, {GL_RGBA, GL_FLOAT}});
}

std::string Capabilities::summary() const {
    const auto word = [](bool has) { return has ? "yes" : "no"; };
    return fmt::format("{}, {}; textures to {}; highp {}, discard {}, framebuffer fetch {}, "
                       "half float {}, external images {}, program binaries {}",
                       renderer, version, largest_texture, word(has_fine_fragments),
                       word(discard != nullptr), word(framebuffer_fetch),
                       word(half_float.has_value()), word(external_images), word(program_binaries));
}

} // namespace scrim::gl
