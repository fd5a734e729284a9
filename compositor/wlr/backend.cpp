#include "compositor/wlr/backend.hpp"

#include "filters/base/error.hpp"

#include <cstdlib>
#include <utility>

namespace scrim::wlr {
namespace {

const char* why_missing(BackendKind kind) {
    switch (kind) {
    case BackendKind::Drm:
        return "cannot drive a display: that needs a DRM device with KMS, and a seat from "
               "seatd or logind; without them, try --backend headless";
    case BackendKind::Wayland:
        return "cannot nest in the Wayland compositor that WAYLAND_DISPLAY names";
    case BackendKind::X11:
        return WLR_HAS_X11_BACKEND != 0 ? "cannot nest in the X server that DISPLAY names"
                                        : "this wlroots was built without its X11 backend";
    case BackendKind::Headless:
        break;
    }
    return "cannot make the headless backend";
}

} // namespace

Backend::Backend(wl_display* display, BackendKind kind) : display_(display), kind_(kind) {
    if (kind == BackendKind::Drm) {
        // Only wlroots' own choice waits for the seat and the GPU, and follows GPUs that come
        // later.
        for (const char* name : {"WLR_BACKENDS", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "DISPLAY"}) {
            unsetenv(name);
        }
        // A set-top box may have no input device at all.
        setenv("WLR_LIBINPUT_NO_DEVICES", "1", 0);
    }
    open();
    if (backend_ == nullptr) {
        throw Error(ErrorKind::Failed, why_missing(kind));
    }
    listeners_.on(backend_->events.destroy, [this] {
        backend_ = nullptr;
        wl_display_terminate(display_);
        listeners_.clear();
    });
    if (session_ != nullptr) {
        session_listeners_.on(session_->events.destroy, [this] {
            session_ = nullptr;
            wl_display_terminate(display_);
            session_listeners_.clear();
        });
    }
}

void Backend::close() {
    listeners_.clear();
    session_listeners_.clear();
    session_ = nullptr;
    wlr_backend_destroy(std::exchange(backend_, nullptr));
}

void Backend::start() {
    if (!wlr_backend_start(backend_)) {
        throw Error(ErrorKind::Failed, "the backend would not start");
    }
}

wlr_output& Backend::add_output(Size size) {
    wlr_output* output = nullptr;
    if (kind_ == BackendKind::Headless) {
        output = add_headless_output(size);
    } else if (kind_ == BackendKind::Wayland) {
        output = wlr_wl_output_create(backend_);
    }
#if WLR_HAS_X11_BACKEND
    if (kind_ == BackendKind::X11) {
        output = wlr_x11_output_create(backend_);
    }
#endif
    if (output == nullptr) {
        throw Error(ErrorKind::Failed, "cannot open a window to nest in");
    }
    return *output;
}

} // namespace scrim::wlr
