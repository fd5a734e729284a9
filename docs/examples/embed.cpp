// Filters a texture in this program's own GLES2 context, and writes the result as a PPM picture.
//
//   c++ -std=c++17 embed.cpp -o embed $(pkg-config --cflags --libs scrim-filters egl glesv2)
//   ./embed 'blur(4px) sepia()' [FOLDER] >out.ppm

#include <scrim/filters.hpp>

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES2/gl2.h>

#include <iostream>

namespace {

constexpr int side = 64;

/// Your program has a context already. This one needs no display.
void make_context() {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    eglInitialize(display, nullptr, nullptr);
    const EGLint es2[] = {EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE};
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE,
                   eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, es2));
}

GLuint make_texture(const void* pixels) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    return texture;
}

void filter_and_write(const scrim::filters::Chain& chain) {
    scrim::filters::Renderer renderer;

    // Red on the left, blue on the right.
    std::vector<GLubyte> pixels;
    for (int i = 0; i < side * side; ++i) {
        const GLubyte red = i % side < side / 2 ? 255 : 0;
        pixels.insert(pixels.end(), {red, 0, static_cast<GLubyte>(255 - red), 255});
    }
    const GLuint source = make_texture(pixels.data());
    const GLuint target = make_texture(nullptr);

    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, target, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, side, 2);
    glClearColor(0, 1, 0, 1);

    renderer.filter(chain, source, target, side, side);

    // The framebuffer, scissor and colour are still ours, so this draws a green line on top.
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    std::cout << "P6 " << side << ' ' << side << " 255\n";
    for (std::size_t at = 0; at < pixels.size(); at += 4) {
        std::cout.write(reinterpret_cast<const char*>(&pixels[at]), 3);
    }
}

} // namespace

int main(int argc, char** argv) {
    if (argc < 2) {
        std::cerr << "usage: embed CHAIN [FOLDER...] >out.ppm\n";
        return 2;
    }
    make_context();
    int status = 0;
    try {
        const scrim::filters::Catalogue catalogue(std::vector<std::string>(argv + 2, argv + argc));
        filter_and_write(catalogue.parse(argv[1]));
    } catch (const scrim::filters::Error& error) {
        std::cerr << error.what() << '\n';
        status = 1;
    }
    EGLDisplay display = eglGetCurrentDisplay();
    eglReleaseThread();
    eglTerminate(display);
    return status;
}
