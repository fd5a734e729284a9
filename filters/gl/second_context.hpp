#pragma once

#include "filters/gl/egl_context.hpp"

#include <optional>

namespace scrim::gl {

/// A context for another thread. It is current on the thread that makes it until it dies there,
/// which must be before the first context does.
class SecondContext {
public:
    /// Throws Error if the driver gives none.
    SecondContext(const EglContext& first, bool is_software);
    ~SecondContext();
    SecondContext(const SecondContext&) = delete;
    SecondContext& operator=(const SecondContext&) = delete;

    /// The first context can use its programs.
    bool shares_programs() const { return !apart_; }

private:
    void share_with(const EglContext& first);
    void close();

    EGLDisplay display_;
    EGLContext context_ = EGL_NO_CONTEXT;
    std::optional<EglContext> apart_;
};

} // namespace scrim::gl
