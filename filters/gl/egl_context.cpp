#include "filters/gl/egl_context.hpp"

#include "filters/base/error.hpp"
#include "filters/gl/handle.hpp"

#include <fmt/format.h>
#include <gbm.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <span>
#include <vector>

namespace scrim::gl {
namespace {

[[noreturn]] void fail(std::string_view what) {
    throw Error(ErrorKind::Failed, fmt::format("{} (EGL error {:#x})", what, eglGetError()));
}

[[noreturn]] void lacks(std::string_view extension, std::string_view purpose) {
    throw Error(ErrorKind::Failed,
                fmt::format("the EGL driver lacks {}, which is needed {}", extension, purpose));
}

EGLDisplay platform_display(EGLenum platform, void* native) {
    return function_named<PFNEGLGETPLATFORMDISPLAYEXTPROC>("eglGetPlatformDisplayEXT")(
        platform, native, nullptr);
}

EGLDisplay software_display() {
    const char* platforms = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    std::array<EGLDeviceEXT, 32> devices{};
    EGLint count = 0;
    if (has_extension(platforms, "EGL_EXT_platform_device") &&
        has_extension(platforms, "EGL_EXT_device_enumeration")) {
        function_named<PFNEGLQUERYDEVICESEXTPROC>("eglQueryDevicesEXT")(devices.size(),
                                                                        devices.data(), &count);
    }
    const auto string_of =
        function_named<PFNEGLQUERYDEVICESTRINGEXTPROC>("eglQueryDeviceStringEXT");
    for (EGLDeviceEXT device : std::span(devices).first(count)) {
        if (has_extension(string_of(device, EGL_EXTENSIONS), "EGL_MESA_device_software")) {
            return platform_display(EGL_PLATFORM_DEVICE_EXT, device);
        }
    }
    lacks("EGL_MESA_device_software", "to open a second display");
}

} // namespace

bool has_extension(const char* list, std::string_view name) {
    return list != nullptr &&
           fmt::format(" {} ", list).find(fmt::format(" {} ", name)) != std::string::npos;
}

EglContext::EglContext(int drm_fd) : gbm_(nullptr, gbm_device_destroy) {
    open(display_on(drm_fd));
}

EglContext::EglContext(OnSoftwareDevice /*where*/) : gbm_(nullptr, gbm_device_destroy) {
    open(software_display());
}

void EglContext::open(EGLDisplay display) {
    display_ = display;
    // Displays are shared within a process, and terminating one ends it for all.
    owns_display_ = eglQueryString(display_, EGL_VERSION) == nullptr;
    try {
        if (eglInitialize(display_, nullptr, nullptr) == EGL_FALSE) {
            fail("EGL would not start; is a GPU driver, or Mesa's software one, installed?");
        }
        create_context();
    } catch (const Error&) {
        close();
        throw;
    }
}

EglContext::~EglContext() {
    close();
}

EGLDisplay EglContext::display_on(int drm_fd) {
    const char* platforms = eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    if (!has_extension(platforms, "EGL_EXT_platform_base")) {
        lacks("EGL_EXT_platform_base", "to choose a device");
    }
    if (drm_fd >= 0) {
        if (!has_extension(platforms, "EGL_KHR_platform_gbm") &&
            !has_extension(platforms, "EGL_MESA_platform_gbm")) {
            lacks("EGL_KHR_platform_gbm", "to draw on a DRM device");
        }
        // llvmpipe's short cut for BGRA targets, which a display's buffers are, mixes up red and
        // blue in Mesa 22.3. Other drivers ignore this.
        setenv("LP_PERF", "no_rast_linear", 0);
        gbm_.reset(gbm_create_device(drm_fd));
        if (!gbm_) {
            throw Error(ErrorKind::Failed, "GBM has no driver for the DRM device");
        }
        return platform_display(EGL_PLATFORM_GBM_KHR, gbm_.get());
    }
    return has_extension(platforms, "EGL_MESA_platform_surfaceless")
               ? platform_display(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY)
               : eglGetDisplay(EGL_DEFAULT_DISPLAY);
}

void EglContext::create_context() {
    if (!has("EGL_KHR_surfaceless_context")) {
        lacks("EGL_KHR_surfaceless_context", "to draw without a window");
    }
    if (!has("EGL_KHR_no_config_context") && !has("EGL_MESA_configless_context")) {
        const EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT, EGL_SURFACE_TYPE, 0,
                                 EGL_NONE};
        EGLint found = 0;
        if (eglChooseConfig(display_, wanted, &config_, 1, &found) == EGL_FALSE || found == 0) {
            fail("the EGL driver has no configuration for OpenGL ES 2.0");
        }
    }
    eglBindAPI(EGL_OPENGL_ES_API);

    std::vector<EGLint> attributes{EGL_CONTEXT_CLIENT_VERSION, 2};
    if (has("EGL_IMG_context_priority")) {
        attributes.insert(attributes.end(),
                          {EGL_CONTEXT_PRIORITY_LEVEL_IMG, EGL_CONTEXT_PRIORITY_HIGH_IMG});
    }
    if (has("EGL_EXT_create_context_robustness")) {
        attributes.insert(attributes.end(), {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
                                             EGL_LOSE_CONTEXT_ON_RESET_EXT});
    }
    // Some drivers refuse a wish that they advertise, so drop wishes until one is granted.
    for (; context_ == EGL_NO_CONTEXT && !attributes.empty();
         attributes.resize(attributes.size() - 3)) {
        attributes.push_back(EGL_NONE);
        context_ = eglCreateContext(display_, config_, EGL_NO_CONTEXT, attributes.data());
        is_lost_on_reset_ = std::ranges::count(attributes, EGL_LOSE_CONTEXT_ON_RESET_EXT) > 0;
    }
    if (context_ == EGL_NO_CONTEXT ||
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_FALSE) {
        fail("the driver would not make an OpenGL ES 2.0 context");
    }

    has_fences_ = has("EGL_KHR_fence_sync");
    has_native_fences_ = has_fences_ && has("EGL_ANDROID_native_fence_sync");
    const auto* extensions = reinterpret_cast<const char*>(glGetString(GL_EXTENSIONS));
    if (has_extension(extensions, "GL_KHR_robustness")) {
        reset_status_ = function_named<decltype(reset_status_)>("glGetGraphicsResetStatusKHR");
    } else if (has_extension(extensions, "GL_EXT_robustness")) {
        reset_status_ = function_named<decltype(reset_status_)>("glGetGraphicsResetStatusEXT");
    }
}

void EglContext::close() {
    if (context_ != EGL_NO_CONTEXT) {
        eglMakeCurrent(previous_context_ != EGL_NO_CONTEXT ? previous_display_ : display_,
                       EGL_NO_SURFACE, EGL_NO_SURFACE, previous_context_);
        eglDestroyContext(display_, context_);
    }
    if (owns_display_) {
        eglTerminate(display_);
    }
    if (previous_context_ == EGL_NO_CONTEXT) {
        eglReleaseThread();
    }
}

bool EglContext::has(std::string_view extension) const {
    return has_extension(eglQueryString(display_, EGL_EXTENSIONS), extension);
}

std::shared_ptr<void> EglContext::fence() const {
    if (!has_fences_) {
        return nullptr;
    }
    EGLSyncKHR sync = function_named<PFNEGLCREATESYNCKHRPROC>("eglCreateSyncKHR")(
        display_, EGL_SYNC_FENCE_KHR, nullptr);
    if (sync == EGL_NO_SYNC_KHR) {
        return nullptr;
    }
    return {sync, [display = display_](void* done) {
                function_named<PFNEGLDESTROYSYNCKHRPROC>("eglDestroySyncKHR")(display, done);
            }};
}

Descriptor EglContext::native_fence() const {
    EGLSyncKHR sync = has_native_fences_
                          ? function_named<PFNEGLCREATESYNCKHRPROC>("eglCreateSyncKHR")(
                                display_, EGL_SYNC_NATIVE_FENCE_ANDROID, nullptr)
                          : EGL_NO_SYNC_KHR;
    if (sync == EGL_NO_SYNC_KHR) {
        return Descriptor();
    }
    // The descriptor exists only once the fence has been sent to the GPU.
    glFlush();
    Descriptor fd(function_named<PFNEGLDUPNATIVEFENCEFDANDROIDPROC>("eglDupNativeFenceFDANDROID")(
        display_, sync));
    function_named<PFNEGLDESTROYSYNCKHRPROC>("eglDestroySyncKHR")(display_, sync);
    return fd;
}

bool EglContext::has_passed(const std::shared_ptr<void>& fence) const {
    return !fence || function_named<PFNEGLCLIENTWAITSYNCKHRPROC>("eglClientWaitSyncKHR")(
                         display_, fence.get(), EGL_SYNC_FLUSH_COMMANDS_BIT_KHR, 0) !=
                         EGL_TIMEOUT_EXPIRED_KHR;
}

bool EglContext::is_lost() const {
    return reset_status_ != nullptr && reset_status_() != GL_NO_ERROR;
}

} // namespace scrim::gl
