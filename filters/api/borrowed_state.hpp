#pragma once

#include "filters/gl/handle.hpp"

#include <functional>
#include <vector>

namespace scrim::api {

/// The state that a context has beyond that of OpenGL ES 2.0. A function is null if it lacks it.
struct StateKinds {
    bool es3 = false;
    bool read_framebuffer = false;
    bool unpack_subimage = false;
    bool pixel_buffers = false;
    GLint attributes = 0;
    void (*bind_vertex_array)(GLuint) = nullptr;
    void (*attribute_divisor)(GLuint, GLuint) = nullptr;
    void (*integer_attribute)(GLuint, GLint, GLenum, GLsizei, const void*) = nullptr;
    void (*bind_sampler)(GLuint, GLuint) = nullptr;
    void (*pause_feedback)() = nullptr;
    void (*resume_feedback)() = nullptr;

    /// Throws Error if no OpenGL ES context is current.
    static StateKinds probe();
};

/// While it lives, someone else's context is as a new one in all that the engine relies on.
/// Afterwards, all that it or the engine changed is as before.
class BorrowedState {
public:
    explicit BorrowedState(const StateKinds& kinds);
    ~BorrowedState();
    BorrowedState(const BorrowedState&) = delete;
    BorrowedState& operator=(const BorrowedState&) = delete;

    /// The same for the parameters of a texture that is to be read.
    void borrow_texture(GLuint texture);

private:
    void borrow_switches();
    void borrow_fragment_operations();
    void borrow_target();
    void borrow_texture_units();
    void borrow_unpacking();
    void borrow_vertices();
    void borrow_attribute(GLuint index);
    void borrow_program();

    const StateKinds& kinds_;
    std::vector<std::function<void()>> undo_; ///< Run from last to first.
};

} // namespace scrim::api
