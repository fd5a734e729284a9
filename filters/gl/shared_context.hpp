#pragma once

#include "filters/gl/egl_context.hpp"

namespace scrim::gl {

/// A context for another thread, whose programs the first context can use. It is current on the
/// thread that makes it until it dies there, which must be before the first context does.
class SharedContext {
public:
    /// Throws Error if the driver gives none.
    explicit SharedContext(const EglContext& first);
    ~SharedContext();
    SharedContext(const SharedContext&) = delete;
    SharedContext& operator=(const SharedContext&) = delete;

private:
    void close();

    EGLDisplay display_;
    EGLContext context_ = EGL_NO_CONTEXT;
};

} // namespace scrim::gl
