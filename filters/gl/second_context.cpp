#include "filters/gl/second_context.hpp"

#include "filters/base/error.hpp"

#include <fmt/format.h>

#include <array>

namespace scrim::gl {

SecondContext::SecondContext(const EglContext& first, bool is_software)
    : display_(first.display()) {
    if (!is_software) {
        share_with(first);
        return;
    }
    // At each upload llvmpipe looks into every context of its display, and crashes if another
    // thread is changing one. So this context gets a display of its own.
    try {
        apart_.emplace(EglContext::OnSoftwareDevice{});
    } catch (const Error& error) {
        throw Error(ErrorKind::Failed, fmt::format("there is no second context: {}", error.what()));
    }
}

void SecondContext::share_with(const EglContext& first) {
    eglBindAPI(EGL_OPENGL_ES_API);
    // Contexts that share must agree on what a reset does. The first asked for this if it could.
    std::array<EGLint, 5> attributes{EGL_CONTEXT_CLIENT_VERSION, 2,
                                     EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
                                     EGL_LOSE_CONTEXT_ON_RESET_EXT, EGL_NONE};
    if (!first.is_lost_on_reset()) {
        attributes[2] = EGL_NONE;
    }
    context_ = eglCreateContext(display_, first.config(), first.handle(), attributes.data());
    if (context_ == EGL_NO_CONTEXT ||
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_FALSE) {
        const EGLint error = eglGetError();
        close();
        throw Error(ErrorKind::Failed,
                    fmt::format("the driver gives no second context (EGL error {:#x})", error));
    }
}

SecondContext::~SecondContext() {
    if (shares_programs()) {
        close();
    }
}

void SecondContext::close() {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    if (context_ != EGL_NO_CONTEXT) {
        eglDestroyContext(display_, context_);
    }
    eglReleaseThread();
}

} // namespace scrim::gl
