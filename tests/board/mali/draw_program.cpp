// Usage: draw-program STEM...
// Links and draws each STEM.vert with STEM.frag after printing `program: STEM`, so that the
// statistics which follow are that program's. Each gets a new context, in which the driver cannot
// stay silent about a shader that it has seen before.

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES2/gl2.h>

#include <array>
#include <fstream>
#include <iostream>
#include <iterator>
#include <span>
#include <stdexcept>
#include <string>

namespace {

void require(bool condition, const std::string& complaint) {
    if (!condition) {
        throw std::runtime_error(complaint);
    }
}

EGLContext make_context() {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    require(eglInitialize(display, nullptr, nullptr), "EGL does not start");
    const std::array attributes{EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE};
    EGLContext context = eglCreateContext(display, nullptr, nullptr, attributes.data());
    require(context != nullptr && eglMakeCurrent(display, nullptr, nullptr, context),
            "EGL makes no GLES2 context");
    return context;
}

void bind_target() {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    glBindTexture(GL_TEXTURE_2D, 0);
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glViewport(0, 0, 16, 16);
    glClear(GL_COLOR_BUFFER_BIT);
}

void attach(GLuint program, GLenum stage, const std::string& path) {
    std::ifstream file(path);
    require(file.good(), "cannot read " + path);
    const std::string source(std::istreambuf_iterator<char>(file), {});
    const char* text = source.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

void use_program(const std::string& vertex, const std::string& fragment) {
    const GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    std::array<char, 4096> log{};
    glGetProgramInfoLog(program, log.size(), nullptr, log.data());
    require(linked == GL_TRUE, log.data());
    glUseProgram(program);

    // Samplers of different types may not share a unit, and all start on the first.
    GLint uniforms = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &uniforms);
    for (GLint index = 0; index < uniforms; ++index) {
        std::array<char, 256> name{};
        GLint size = 0;
        GLenum type = 0;
        glGetActiveUniform(program, index, name.size(), nullptr, &size, &type, name.data());
        if (type == GL_SAMPLER_2D) {
            glUniform1i(glGetUniformLocation(program, name.data()), 1);
        }
    }
}

} // namespace

int main(int argc, char** argv) try {
    require(argc > 1, "usage: draw-program STEM...");
    // This one stays, and keeps the compiler's built-in functions loaded.
    make_context();
    std::cout << glGetString(GL_RENDERER) << '\n';
    for (const std::string stem : std::span(argv + 1, argv + argc)) {
        EGLContext context = make_context();
        std::cerr << "program: " << stem << '\n';
        bind_target();
        use_program(stem + ".vert", stem + ".frag");
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glFinish();
        require(glGetError() == GL_NO_ERROR, "the draw raised a GL error");
        eglDestroyContext(eglGetCurrentDisplay(), context);
    }
} catch (const std::runtime_error& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
}
