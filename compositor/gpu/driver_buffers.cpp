#include "compositor/gpu/driver_buffers.hpp"

#include "compositor/gpu/resource_buffer.hpp"
#include "compositor/loop/clients.hpp"

#include <fmt/format.h>

#include <array>

namespace scrim {
namespace {

// From EGL_WL_bind_wayland_display, which not every vendor's headers have.
constexpr EGLenum wayland_buffer = 0x31D5;
constexpr EGLint wayland_plane = 0x31D6;
constexpr EGLint texture_external = 0x31DA;
constexpr EGLint y_inverted = 0x31DB;
using BindDisplay = EGLBoolean (*)(EGLDisplay, wl_display*);
using QueryBuffer = EGLBoolean (*)(EGLDisplay, wl_resource*, EGLint, EGLint*);

struct DriverBuffer : ResourceBuffer<DriverBuffer> {
    static constexpr wlr_buffer_impl table{.destroy = free};

    DriverImage pixels;
};

/// Only its address matters: it names the binding among the display's listeners.
void mark_binding(wl_listener* listener, void* /*display*/) {
    wl_list_init(&listener->link);
}

const gl::EglContext* context_for(wl_resource* resource) {
    wl_listener* binding = wl_display_get_destroy_listener(
        wl_client_get_display(wl_resource_get_client(resource)), mark_binding);
    return binding != nullptr ? &static_cast<DriverBuffers::Binding*>(binding)->egl : nullptr;
}

std::optional<EGLint> ask_driver(wl_resource* resource, EGLint attribute) {
    const gl::EglContext* egl = context_for(resource);
    EGLint value = 0;
    const bool answered =
        egl != nullptr && gl::function_named<QueryBuffer>("eglQueryWaylandBufferWL")(
                              egl->display(), resource, attribute, &value) != EGL_FALSE;
    return answered ? std::optional(value) : std::nullopt;
}

/// The image is made anew for each attach, which is when some drivers wait for the client's
/// drawing.
wlr_buffer* import_driver_buffer(wl_resource* resource) {
    const EGLint format = ask_driver(resource, EGL_TEXTURE_FORMAT).value_or(0);
    wl_client* client = wl_resource_get_client(resource);
    if (format != EGL_TEXTURE_RGB && format != EGL_TEXTURE_RGBA && format != texture_external) {
        disconnect(client, fmt::format("a buffer of the GPU driver's has the texture format {:#x}, "
                                       "which cannot be shown; send YUV by linux-dmabuf",
                                       format));
        return nullptr;
    }
    const std::array<EGLint, 3> first_plane{wayland_plane, 0, EGL_NONE};
    EglImage image =
        make_image(*context_for(resource), wayland_buffer, resource, first_plane.data());
    DriverBuffer& buffer =
        DriverBuffer::of(resource, {ask_driver(resource, EGL_WIDTH).value_or(0),
                                    ask_driver(resource, EGL_HEIGHT).value_or(0)});
    if (!image || buffer.width <= 0 || buffer.height <= 0) {
        disconnect(client, fmt::format("the GPU driver cannot import its own buffer of {}x{}",
                                       buffer.width, buffer.height));
        return nullptr;
    }
    // A driver that does not answer has its top row first.
    buffer.pixels = {std::move(image),
                     format == texture_external ? Channels::External : Channels::Rgba,
                     format != EGL_TEXTURE_RGB, ask_driver(resource, y_inverted) == 0};
    return &buffer;
}

constexpr wlr_buffer_resource_interface driver_buffer_kind{
    .name = "EGL_WL_bind_wayland_display",
    .is_instance =
        [](wl_resource* resource) { return ask_driver(resource, EGL_TEXTURE_FORMAT).has_value(); },
    .from_resource = import_driver_buffer,
};

} // namespace

const DriverImage* driver_image_of(const wlr_buffer& buffer) {
    return buffer.impl == &DriverBuffer::table ? &static_cast<const DriverBuffer&>(buffer).pixels
                                               : nullptr;
}

DriverBuffers::DriverBuffers(wl_display* display, const gl::EglContext& egl)
    : display_(display), binding_{{.notify = mark_binding}, egl},
      bound_(egl.has("EGL_WL_bind_wayland_display") && lack_for_images(egl) == nullptr &&
             gl::function_named<BindDisplay>("eglBindWaylandDisplayWL")(egl.display(), display) !=
                 EGL_FALSE) {
    if (bound_) {
        wl_display_add_destroy_listener(display, &binding_);
    }
}

void DriverBuffers::start_taking() const {
    if (bound_) {
        wlr_buffer_register_resource_interface(&driver_buffer_kind);
    }
}

DriverBuffers::~DriverBuffers() {
    if (bound_) {
        wl_list_remove(&binding_.link);
        gl::function_named<BindDisplay>("eglUnbindWaylandDisplayWL")(binding_.egl.display(),
                                                                     display_);
    }
}

} // namespace scrim
