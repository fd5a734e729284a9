#include "tests/install/gl_state.hpp"

#include <fmt/format.h>

#include <array>

namespace scrim::test {
namespace {

constexpr GLuint units = 8;
constexpr GLuint attributes = 8;

bool is_es3() {
    return std::string_view(reinterpret_cast<const char*>(glGetString(GL_VERSION)))
        .starts_with("OpenGL ES 3");
}

std::vector<double> value_of(GLenum name) {
    std::array<GLfloat, 4> values{};
    glGetFloatv(name, values.data());
    return {values.begin(), values.end()};
}

void read_attributes(GlState& state, std::string_view array) {
    for (GLuint index = 0; index < attributes; ++index) {
        for (const GLenum name :
             {GL_VERTEX_ATTRIB_ARRAY_ENABLED, GL_VERTEX_ATTRIB_ARRAY_SIZE,
              GL_VERTEX_ATTRIB_ARRAY_STRIDE, GL_VERTEX_ATTRIB_ARRAY_TYPE,
              GL_VERTEX_ATTRIB_ARRAY_NORMALIZED, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING,
              GL_VERTEX_ATTRIB_ARRAY_INTEGER, GL_VERTEX_ATTRIB_ARRAY_DIVISOR,
              GL_CURRENT_VERTEX_ATTRIB}) {
            std::array<GLfloat, 4> values{};
            glGetVertexAttribfv(index, name, values.data());
            state[fmt::format("{} attribute {} {:#x}", array, index, name)] = {values.begin(),
                                                                               values.end()};
        }
        void* pointer = nullptr;
        glGetVertexAttribPointerv(index, GL_VERTEX_ATTRIB_ARRAY_POINTER, &pointer);
        state[fmt::format("{} attribute {} pointer", array, index)] = {
            static_cast<double>(reinterpret_cast<std::uintptr_t>(pointer))};
    }
}

GLuint generated(void (*generate)(GLsizei, GLuint*)) {
    GLuint name = 0;
    generate(1, &name);
    return name;
}

void use_a_program() {
    const GLuint program = glCreateProgram();
    for (const auto& [type, result] : {std::pair{GL_VERTEX_SHADER, "gl_Position"},
                                       std::pair{GL_FRAGMENT_SHADER, "gl_FragColor"}}) {
        const std::string text = fmt::format("void main() {{ {} = vec4(1.0); }}", result);
        const char* start = text.c_str();
        const GLuint shader = glCreateShader(type);
        glShaderSource(shader, 1, &start, nullptr);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    if (is_es3()) {
        const char* varying = "gl_Position";
        glTransformFeedbackVaryings(program, 1, &varying, GL_INTERLEAVED_ATTRIBS);
    }
    glLinkProgram(program);
    glUseProgram(program);
}

void disturb_attributes() {
    for (GLuint index = 0; index < attributes; ++index) {
        glBindBuffer(GL_ARRAY_BUFFER, generated(glGenBuffers));
        glVertexAttribPointer(index, 3, GL_SHORT, GL_TRUE, 12, reinterpret_cast<void*>(24));
        glVertexAttrib4f(index, 1, 2, 3, 4);
        if (index > 0) {
            glEnableVertexAttribArray(index);
        }
    }
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, generated(glGenBuffers));
}

void disturb_es3_state() {
    glVertexAttribIPointer(0, 2, GL_INT, 16, nullptr);
    glVertexAttribDivisor(0, 1);
    glVertexAttribDivisor(1, 2);
    glBindVertexArray(generated(glGenVertexArrays));
    disturb_attributes();
    glEnable(GL_RASTERIZER_DISCARD);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, generated(glGenFramebuffers));
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, generated(glGenBuffers));
    for (GLuint unit = 0; unit < units; ++unit) {
        glBindSampler(unit, generated(glGenSamplers));
    }
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, generated(glGenBuffers));
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 64, nullptr, GL_STREAM_READ);
    glBeginTransformFeedback(GL_POINTS);
}

} // namespace

GlState read_gl_state(GLuint texture) {
    GlState state;
    // All that a context knows in the ranges where OpenGL ES has its state, so that nothing is
    // missed for not having been thought of. Names that it does not know read as zero.
    for (const auto& [first, last] : {std::pair<GLenum, GLenum>{0x0B00, 0x0D57},
                                      {0x8000, 0x80CB},
                                      {0x84E0, 0x8514},
                                      {0x85B5, 0x85B5},
                                      {0x8800, 0x88EF},
                                      {0x8B8D, 0x8B8D},
                                      {0x8C89, 0x8CAA},
                                      {0x8E23, 0x8E25}}) {
        for (GLenum name = first; name <= last; ++name) {
            std::array<GLfloat, 16> values{};
            const bool is_mask = name == GL_STENCIL_VALUE_MASK || name == GL_STENCIL_WRITEMASK ||
                                 name == GL_STENCIL_BACK_VALUE_MASK ||
                                 name == GL_STENCIL_BACK_WRITEMASK;
            if (is_mask) {
                GLint mask = 0;
                glGetIntegerv(name, &mask);
                values[0] = static_cast<GLfloat>(mask & 0xffff);
            } else {
                glGetFloatv(name, values.data());
            }
            if (glGetError() == GL_NO_ERROR) {
                state[fmt::format("{:#x}", name)] = {values.begin(), values.end()};
            }
        }
    }
    const auto active = static_cast<GLenum>(value_of(GL_ACTIVE_TEXTURE)[0]);
    for (GLuint unit = 0; unit < units; ++unit) {
        glActiveTexture(GL_TEXTURE0 + unit);
        state[fmt::format("unit {} texture", unit)] = value_of(GL_TEXTURE_BINDING_2D);
        state[fmt::format("unit {} sampler", unit)] = value_of(GL_SAMPLER_BINDING);
    }
    const auto bound = static_cast<GLuint>(value_of(GL_TEXTURE_BINDING_2D)[0]);
    glBindTexture(GL_TEXTURE_2D, texture);
    for (const GLenum name :
         {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER, GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T}) {
        GLfloat value = 0;
        glGetTexParameterfv(GL_TEXTURE_2D, name, &value);
        state[fmt::format("texture {:#x}", name)] = {value};
    }
    glBindTexture(GL_TEXTURE_2D, bound);
    glActiveTexture(active);

    read_attributes(state, "bound");
    if (is_es3()) {
        const auto array = static_cast<GLuint>(value_of(GL_VERTEX_ARRAY_BINDING)[0]);
        glBindVertexArray(0);
        read_attributes(state, "default");
        glBindVertexArray(array);
    }
    // ES 2.0 refuses some of those names.
    glGetError();
    return state;
}

void disturb_gl_state(GLuint texture) {
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT);
    for (GLuint unit = 0; unit < units; ++unit) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, generated(glGenTextures));
    }
    glActiveTexture(GL_TEXTURE5);
    for (const GLenum name :
         {GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST, GL_POLYGON_OFFSET_FILL, GL_SAMPLE_COVERAGE,
          GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SCISSOR_TEST, GL_STENCIL_TEST}) {
        glEnable(name);
    }
    glBlendEquationSeparate(GL_FUNC_REVERSE_SUBTRACT, GL_FUNC_SUBTRACT);
    glBlendFuncSeparate(GL_DST_COLOR, GL_SRC_COLOR, GL_ZERO, GL_DST_ALPHA);
    glCullFace(GL_FRONT_AND_BACK);
    glFrontFace(GL_CW);
    glDepthFunc(GL_NEVER);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    glClearColor(1, 0.5F, 0.25F, 1);
    glClearStencil(0xff);
    glStencilFuncSeparate(GL_FRONT, GL_NEVER, 0, 0x0f);
    glStencilFuncSeparate(GL_BACK, GL_LESS, 0, 0x33);
    glStencilOpSeparate(GL_FRONT, GL_INVERT, GL_ZERO, GL_DECR);
    glStencilMaskSeparate(GL_FRONT, 0);
    glStencilMaskSeparate(GL_BACK, 2);
    glViewport(1, 2, 3, 4);
    glScissor(4, 3, 2, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 2);
    glBindFramebuffer(GL_FRAMEBUFFER, generated(glGenFramebuffers));
    glBindRenderbuffer(GL_RENDERBUFFER, generated(glGenRenderbuffers));
    use_a_program();
    disturb_attributes();
    if (is_es3()) {
        disturb_es3_state();
    }
}

void end_transform_feedback() {
    if (is_es3()) {
        glEndTransformFeedback();
    }
}

} // namespace scrim::test
