#include "filters/api/borrowed_state.hpp"

#include "filters/base/error.hpp"
#include "filters/gl/egl_context.hpp"
#include "filters/gl/program.hpp"

#include <algorithm>
#include <array>

namespace scrim::api {
namespace {

// From OpenGL ES 3.0, whose header a board may not have.
constexpr GLenum rasterizer_discard = 0x8C89;
constexpr GLenum pixel_unpack_buffer = 0x88EC;
constexpr GLenum pixel_unpack_buffer_binding = 0x88EF;
constexpr GLenum sampler_binding = 0x8919;
constexpr GLenum attribute_is_integer = 0x88FD;
constexpr GLenum feedback_paused = 0x8E23;
constexpr GLenum feedback_active = 0x8E24;

template <std::size_t Count>
std::array<GLint, Count> integers(GLenum name) {
    std::array<GLint, Count> values{};
    glGetIntegerv(name, values.data());
    return values;
}

GLint integer(GLenum name) {
    return integers<1>(name)[0];
}

/// Of a stencil mask, some drivers report all ones as the largest GLint; the low bits are right.
void save_stencil(std::vector<std::function<void()>>& undo, GLenum face,
                  const std::array<GLenum, 7>& names) {
    std::array<GLint, 7> was{};
    std::transform(names.begin(), names.end(), was.begin(), integer);
    undo.emplace_back([=] {
        glStencilFuncSeparate(face, was[0], was[1], was[2]);
        glStencilOpSeparate(face, was[3], was[4], was[5]);
        glStencilMaskSeparate(face, was[6]);
    });
}

void clear_errors() {
    // Bounded, since a lost context may report errors for ever.
    for (int kind = 0; kind < 8 && glGetError() != GL_NO_ERROR; ++kind) {
    }
}

template <typename Function>
void load(Function& function, const std::string& name) {
    function = gl::function_named<Function>(name.c_str());
}

} // namespace

StateKinds StateKinds::probe() {
    const auto* version = reinterpret_cast<const char*>(glGetString(GL_VERSION));
    if (version == nullptr || !std::string_view(version).starts_with("OpenGL ES ")) {
        throw Error(ErrorKind::Failed, "no OpenGL ES context is current");
    }
    const auto* extensions = reinterpret_cast<const char*>(glGetString(GL_EXTENSIONS));
    const auto has = [&](const std::string& name) { return gl::has_extension(extensions, name); };

    StateKinds kinds{.es3 = !std::string_view(version).starts_with("OpenGL ES 2"),
                     .attributes = integer(GL_MAX_VERTEX_ATTRIBS)};
    kinds.read_framebuffer =
        kinds.es3 || has("GL_NV_framebuffer_blit") || has("GL_ANGLE_framebuffer_blit");
    kinds.unpack_subimage = kinds.es3 || has("GL_EXT_unpack_subimage");
    kinds.pixel_buffers = kinds.es3 || has("GL_NV_pixel_buffer_object");
    if (kinds.es3) {
        load(kinds.bind_vertex_array, "glBindVertexArray");
        load(kinds.attribute_divisor, "glVertexAttribDivisor");
        load(kinds.integer_attribute, "glVertexAttribIPointer");
        load(kinds.bind_sampler, "glBindSampler");
        load(kinds.pause_feedback, "glPauseTransformFeedback");
        load(kinds.resume_feedback, "glResumeTransformFeedback");
        return kinds;
    }
    if (has("GL_OES_vertex_array_object")) {
        load(kinds.bind_vertex_array, "glBindVertexArrayOES");
    }
    for (const std::string vendor : {"ANGLE", "NV", "EXT"}) {
        if (has("GL_" + vendor + "_instanced_arrays")) {
            load(kinds.attribute_divisor, "glVertexAttribDivisor" + vendor);
        }
    }
    return kinds;
}

BorrowedState::BorrowedState(const StateKinds& kinds) : kinds_(kinds) {
    clear_errors();
    borrow_program();
    borrow_switches();
    borrow_fragment_operations();
    borrow_target();
    borrow_texture_units();
    borrow_unpacking();
    borrow_vertices();
}

BorrowedState::~BorrowedState() {
    std::for_each(undo_.rbegin(), undo_.rend(), [](const auto& undo) { undo(); });
}

void BorrowedState::borrow_program() {
    if (kinds_.pause_feedback != nullptr && integer(feedback_active) != 0 &&
        integer(feedback_paused) == 0) {
        kinds_.pause_feedback();
        undo_.emplace_back(kinds_.resume_feedback);
    }
    // One that was deleted while in use is gone once ours has taken its place.
    undo_.emplace_back([program = integer(GL_CURRENT_PROGRAM)] {
        glUseProgram(glIsProgram(program) == GL_TRUE ? program : 0);
    });
}

void BorrowedState::borrow_switches() {
    std::vector<GLenum> switches{
        GL_BLEND,        GL_CULL_FACE,    GL_DEPTH_TEST,      GL_DITHER,
        GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_SAMPLE_COVERAGE, GL_SAMPLE_ALPHA_TO_COVERAGE};
    if (kinds_.es3) {
        switches.push_back(rasterizer_discard);
    }
    for (const GLenum name : switches) {
        undo_.emplace_back(
            [name, set = glIsEnabled(name) == GL_TRUE ? glEnable : glDisable] { set(name); });
        glDisable(name);
    }
}

void BorrowedState::borrow_fragment_operations() {
    const std::array blend{integer(GL_BLEND_SRC_RGB),      integer(GL_BLEND_DST_RGB),
                           integer(GL_BLEND_SRC_ALPHA),    integer(GL_BLEND_DST_ALPHA),
                           integer(GL_BLEND_EQUATION_RGB), integer(GL_BLEND_EQUATION_ALPHA)};
    std::array<GLfloat, 4> clear{};
    glGetFloatv(GL_COLOR_CLEAR_VALUE, clear.data());
    undo_.emplace_back([blend, clear, mask = integers<4>(GL_COLOR_WRITEMASK),
                        stencil = integer(GL_STENCIL_CLEAR_VALUE)] {
        glBlendFuncSeparate(blend[0], blend[1], blend[2], blend[3]);
        // Advanced equations, such as multiply, cannot be set separately.
        if (blend[4] == blend[5]) {
            glBlendEquation(blend[4]);
        } else {
            glBlendEquationSeparate(blend[4], blend[5]);
        }
        glColorMask(mask[0], mask[1], mask[2], mask[3]);
        glClearColor(clear[0], clear[1], clear[2], clear[3]);
        glClearStencil(stencil);
    });
    save_stencil(undo_, GL_FRONT,
                 {GL_STENCIL_FUNC, GL_STENCIL_REF, GL_STENCIL_VALUE_MASK, GL_STENCIL_FAIL,
                  GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_WRITEMASK});
    save_stencil(undo_, GL_BACK,
                 {GL_STENCIL_BACK_FUNC, GL_STENCIL_BACK_REF, GL_STENCIL_BACK_VALUE_MASK,
                  GL_STENCIL_BACK_FAIL, GL_STENCIL_BACK_PASS_DEPTH_FAIL,
                  GL_STENCIL_BACK_PASS_DEPTH_PASS, GL_STENCIL_BACK_WRITEMASK});
    glBlendEquation(GL_FUNC_ADD);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClearColor(0, 0, 0, 0);
    glClearStencil(0);
    glStencilMask(0xff);
}

void BorrowedState::borrow_target() {
    if (kinds_.read_framebuffer) {
        undo_.emplace_back([read = integer(GL_READ_FRAMEBUFFER_BINDING_NV)] {
            glBindFramebuffer(GL_READ_FRAMEBUFFER_NV, read);
        });
    }
    undo_.emplace_back([framebuffer = integer(GL_FRAMEBUFFER_BINDING),
                        renderbuffer = integer(GL_RENDERBUFFER_BINDING),
                        view = integers<4>(GL_VIEWPORT), cut = integers<4>(GL_SCISSOR_BOX)] {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
        glViewport(view[0], view[1], view[2], view[3]);
        glScissor(cut[0], cut[1], cut[2], cut[3]);
    });
}

void BorrowedState::borrow_texture_units() {
    undo_.emplace_back([active = integer(GL_ACTIVE_TEXTURE)] { glActiveTexture(active); });
    for (GLuint unit = 0; unit < most_textures; ++unit) {
        glActiveTexture(GL_TEXTURE0 + unit);
        undo_.emplace_back([unit, texture = integer(GL_TEXTURE_BINDING_2D)] {
            glActiveTexture(GL_TEXTURE0 + unit);
            glBindTexture(GL_TEXTURE_2D, texture);
        });
        if (const auto bind = kinds_.bind_sampler) {
            undo_.emplace_back([=, sampler = integer(sampler_binding)] { bind(unit, sampler); });
            bind(unit, 0);
        }
    }
    glActiveTexture(GL_TEXTURE0);
}

void BorrowedState::borrow_texture(GLuint texture) {
    glBindTexture(GL_TEXTURE_2D, texture);
    for (const GLenum name :
         {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER}) {
        GLint was = 0;
        glGetTexParameteriv(GL_TEXTURE_2D, name, &was);
        undo_.emplace_back([=] {
            glBindTexture(GL_TEXTURE_2D, texture);
            glTexParameteri(GL_TEXTURE_2D, name, was);
        });
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

void BorrowedState::borrow_unpacking() {
    const auto store = [&](GLenum name, GLint value) {
        undo_.emplace_back([name, was = integer(name)] { glPixelStorei(name, was); });
        glPixelStorei(name, value);
    };
    store(GL_UNPACK_ALIGNMENT, 4);
    if (kinds_.unpack_subimage) {
        store(GL_UNPACK_ROW_LENGTH_EXT, 0);
        store(GL_UNPACK_SKIP_ROWS_EXT, 0);
        store(GL_UNPACK_SKIP_PIXELS_EXT, 0);
    }
    if (kinds_.pixel_buffers) {
        undo_.emplace_back([buffer = integer(pixel_unpack_buffer_binding)] {
            glBindBuffer(pixel_unpack_buffer, buffer);
        });
        glBindBuffer(pixel_unpack_buffer, 0);
    }
}

/// The engine draws from client memory, which only the default vertex array allows.
void BorrowedState::borrow_vertices() {
    undo_.emplace_back(
        [buffer = integer(GL_ARRAY_BUFFER_BINDING)] { glBindBuffer(GL_ARRAY_BUFFER, buffer); });
    if (const auto bind = kinds_.bind_vertex_array) {
        undo_.emplace_back([bind, array = integer(GL_VERTEX_ARRAY_BINDING_OES)] { bind(array); });
        bind(0);
    }
    for (GLuint index = 0; index < static_cast<GLuint>(kinds_.attributes); ++index) {
        GLint enabled = 0;
        glGetVertexAttribiv(index, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &enabled);
        undo_.emplace_back([=] {
            (enabled != 0 ? glEnableVertexAttribArray : glDisableVertexAttribArray)(index);
        });
        glDisableVertexAttribArray(index);
    }
    borrow_attribute(gl::corner_attribute);
    borrow_attribute(gl::image_attribute);
}

void BorrowedState::borrow_attribute(GLuint index) {
    const auto get = [index](GLenum name) {
        GLint value = 0;
        glGetVertexAttribiv(index, name, &value);
        return value;
    };
    if (const auto set = kinds_.attribute_divisor) {
        undo_.emplace_back(
            [=, divisor = get(GL_VERTEX_ATTRIB_ARRAY_DIVISOR_EXT)] { set(index, divisor); });
        set(index, 0);
    }
    void* pointer = nullptr;
    glGetVertexAttribPointerv(index, GL_VERTEX_ATTRIB_ARRAY_POINTER, &pointer);
    std::array<GLfloat, 4> constant{};
    glGetVertexAttribfv(index, GL_CURRENT_VERTEX_ATTRIB, constant.data());
    const auto set_integers =
        kinds_.es3 && get(attribute_is_integer) != 0 ? kinds_.integer_attribute : nullptr;
    undo_.emplace_back([=, buffer = get(GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING),
                        size = get(GL_VERTEX_ATTRIB_ARRAY_SIZE),
                        type = get(GL_VERTEX_ATTRIB_ARRAY_TYPE),
                        normalised = get(GL_VERTEX_ATTRIB_ARRAY_NORMALIZED),
                        stride = get(GL_VERTEX_ATTRIB_ARRAY_STRIDE)] {
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        if (set_integers != nullptr) {
            set_integers(index, size, type, stride, pointer);
        } else {
            glVertexAttribPointer(index, size, type, normalised, stride, pointer);
        }
        glVertexAttrib4fv(index, constant.data());
    });
}

} // namespace scrim::api
