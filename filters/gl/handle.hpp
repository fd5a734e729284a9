#pragma once

#include <GLES2/gl2.h>
#include <GLES2/gl2ext.h>

#include <utility>

namespace scrim::gl {

/// Owns one GL object. Its context must be current when it dies.
template <typename Kind>
class Handle {
public:
    Handle() = default;
    explicit Handle(GLuint name) : name_(name) {}
    Handle(Handle&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }
    ~Handle() {
        if (name_ != 0) {
            Kind::destroy(name_);
        }
    }

    static Handle make() {
        GLuint name = 0;
        Kind::generate(&name);
        return Handle(name);
    }
    GLuint get() const { return name_; }
    explicit operator bool() const { return name_ != 0; }

private:
    GLuint name_ = 0;
};

struct TextureKind {
    static void generate(GLuint* name) { glGenTextures(1, name); }
    static void destroy(GLuint name) { glDeleteTextures(1, &name); }
};
struct FramebufferKind {
    static void generate(GLuint* name) { glGenFramebuffers(1, name); }
    static void destroy(GLuint name) { glDeleteFramebuffers(1, &name); }
};
struct RenderbufferKind {
    static void generate(GLuint* name) { glGenRenderbuffers(1, name); }
    static void destroy(GLuint name) { glDeleteRenderbuffers(1, &name); }
};
struct ShaderKind {
    static void destroy(GLuint name) { glDeleteShader(name); }
};
struct ProgramKind {
    static void destroy(GLuint name) { glDeleteProgram(name); }
};

using TextureHandle = Handle<TextureKind>;
using FramebufferHandle = Handle<FramebufferKind>;
using RenderbufferHandle = Handle<RenderbufferKind>;
using ShaderHandle = Handle<ShaderKind>;
using ProgramHandle = Handle<ProgramKind>;

} // namespace scrim::gl
