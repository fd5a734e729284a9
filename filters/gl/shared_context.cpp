#include "filters/gl/shared_context.hpp"

#include "filters/base/error.hpp"

#include <fmt/format.h>

#include <array>

namespace scrim::gl {

SharedContext::SharedContext(const EglContext& first) : display_(first.display()) {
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

SharedContext::~SharedContext() {
    close();
}

void SharedContext::close() {
    eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    if (context_ != EGL_NO_CONTEXT) {
        eglDestroyContext(display_, context_);
    }
    eglReleaseThread();
}

} // namespace scrim::gl
