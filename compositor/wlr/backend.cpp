#include "compositor/wlr/backend.hpp"

#include "compositor/wlr/headless_output.hpp"
#include "filters/base/error.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <utility>

namespace scrim::wlr {
namespace {

wlr_backend* required(wlr_backend* backend, const char* otherwise) {
    if (backend == nullptr) {
        throw Error(ErrorKind::Failed, otherwise);
    }
    return backend;
}

wlr_backend* create(wl_display* display, BackendKind kind) {
    switch (kind) {
    case BackendKind::Drm:
        // Only wlroots' own choice waits for the seat and the GPU, and follows GPUs that come
        // later.
        for (const char* name : {"WLR_BACKENDS", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "DISPLAY"}) {
            unsetenv(name);
        }
        // A set-top box may have no input device at all.
        setenv("WLR_LIBINPUT_NO_DEVICES", "1", 0);
        return required(wlr_backend_autocreate(display),
                        "cannot drive a display: that needs a DRM device with KMS, and a seat from "
                        "seatd or logind; without them, try --backend headless");
    case BackendKind::Wayland:
        return required(wlr_wl_backend_create(display, nullptr),
                        "cannot nest in the Wayland compositor that WAYLAND_DISPLAY names");
    case BackendKind::X11:
#if WLR_HAS_X11_BACKEND
        return required(wlr_x11_backend_create(display, nullptr),
                        "cannot nest in the X server that DISPLAY names");
#else
        return required(nullptr, "this wlroots was built without its X11 backend");
#endif
    case BackendKind::Headless:
        break;
    }
    return required(wlr_headless_backend_create(display), "cannot make the headless backend");
}

} // namespace

Backend::Backend(wl_display* display, BackendKind kind)
    : display_(display), kind_(kind), backend_(create(display, kind)) {
    listeners_.on(backend_->events.destroy, [this] {
        backend_ = nullptr;
        listeners_.clear();
    });
}

void Backend::close() {
    wlr_backend_destroy(backend_);
}

wlr_session* Backend::session() const {
    return backend_ != nullptr ? wlr_backend_get_session(backend_) : nullptr;
}

void Backend::start() {
    if (!wlr_backend_start(backend_)) {
        throw Error(ErrorKind::Failed, "the backend would not start");
    }
}

wlr_output& Backend::add_output(Size size) {
    wlr_output* output = nullptr;
    if (kind_ == BackendKind::Headless) {
        output = make_headless_output(display_, backend_,
                                      fmt::format("HEADLESS-{}", ++outputs_made_), size);
        wl_signal_emit(&backend_->events.new_output, output);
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
