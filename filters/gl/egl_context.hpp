#pragma once

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "filters/base/owned.hpp"

#include <memory>
#include <string_view>

struct gbm_device;

namespace scrim::gl {

/// True if the space-separated `list` holds `name`.
bool has_extension(const char* list, std::string_view name);

template <typename Function>
Function function_named(const char* name) {
    return reinterpret_cast<Function>(eglGetProcAddress(name));
}

/// An OpenGL ES 2.0 context with no surface. It is current from when it is made until it dies.
class EglContext {
public:
    /// On the DRM device, which must outlive it, or with none if `drm_fd` is negative. Throws
    /// Error, naming what the driver lacks.
    explicit EglContext(int drm_fd = -1);
    /// On Mesa's software device, whose display is that of no other kind of context. Throws Error.
    struct OnSoftwareDevice {};
    explicit EglContext(OnSoftwareDevice);
    ~EglContext();
    EglContext(const EglContext&) = delete;
    EglContext& operator=(const EglContext&) = delete;

    EGLDisplay display() const { return display_; }
    EGLContext handle() const { return context_; }
    EGLConfig config() const { return config_; }
    /// It was made with the wish to be lost when the GPU is reset.
    bool is_lost_on_reset() const { return is_lost_on_reset_; }
    bool has(std::string_view extension) const;
    /// Null without a DRM device.
    gbm_device* gbm() const { return gbm_.get(); }
    /// True once the GPU was reset, which loses every texture and program.
    bool is_lost() const;

    /// A mark after all that has been drawn so far. Null if the driver has no fences.
    std::shared_ptr<void> fence() const;
    /// The same as a descriptor, which becomes readable. None if the driver has no native fences.
    Descriptor native_fence() const;
    /// Never waits. A null fence has passed.
    bool has_passed(const std::shared_ptr<void>& fence) const;

private:
    EGLDisplay display_on(int drm_fd);
    void open(EGLDisplay display);
    void create_context();
    void close();

    std::unique_ptr<gbm_device, void (*)(gbm_device*)> gbm_;
    EGLDisplay display_ = EGL_NO_DISPLAY;
    bool owns_display_ = false;
    EGLContext context_ = EGL_NO_CONTEXT;
    EGLConfig config_ = EGL_NO_CONFIG_KHR;
    bool is_lost_on_reset_ = false;
    EGLDisplay previous_display_ = eglGetCurrentDisplay();
    EGLContext previous_context_ = eglGetCurrentContext();
    bool has_fences_ = false;
    bool has_native_fences_ = false;
    unsigned (*reset_status_)() = nullptr;
};

} // namespace scrim::gl
