#include "compositor/wlr/passes/dmabuf_check.hpp"

#include "compositor/loop/listener.hpp"

#include <unistd.h>

#include <string_view>
#include <utility>

namespace scrim::wlr {
namespace {

/// What a client has added to a zwp_linux_buffer_params_v1, with which it ends. The descriptors
/// belong to wlroots, which keeps its own record private.
struct Planes : wl_listener {
    static void forget(wl_listener* listener, void* /*resource*/) {
        wl_list_remove(&listener->link);
        delete static_cast<Planes*>(listener);
    }

    wlr_dmabuf_attributes added{};
};

wlr_dmabuf_attributes& added_to(wl_resource* params) {
    wl_listener* listener = wl_resource_get_destroy_listener(params, Planes::forget);
    if (listener == nullptr) {
        listener = new Planes{{.notify = Planes::forget}};
        wl_resource_add_destroy_listener(params, listener);
    }
    return static_cast<Planes*>(listener)->added;
}

void add_plane(wlr_dmabuf_attributes& dmabuf, const wl_argument* arguments) {
    if (const std::uint32_t plane = arguments[1].u; plane < WLR_DMABUF_MAX_PLANES) {
        dmabuf.fd[plane] = arguments[0].h;
        dmabuf.offset[plane] = arguments[2].u;
        dmabuf.stride[plane] = arguments[3].u;
        dmabuf.modifier = std::uint64_t{arguments[4].u} << 32U | arguments[5].u;
        ++dmabuf.n_planes;
    }
}

/// wlroots has a protocol error for any other, which the GPU's driver should never see.
bool is_well_formed(const wlr_dmabuf_attributes& dmabuf) {
    if (dmabuf.width < 1 || dmabuf.height < 1 || dmabuf.n_planes < 1) {
        return false;
    }
    for (int plane = 0; plane < dmabuf.n_planes; ++plane) {
        // The later planes may be subsampled. One that was left out has no stride.
        const std::int64_t rows = plane == 0 ? dmabuf.height : 1;
        const std::int64_t bytes = rows * dmabuf.stride[plane];
        if (bytes == 0) {
            return false;
        }
        const off_t size = lseek(dmabuf.fd[plane], 0, SEEK_END);
        if (size >= 0 && dmabuf.offset[plane] + bytes > size) {
            return false;
        }
    }
    return true;
}

/// `arguments` are the width, height, format and flags that are about to be dispatched.
void check_creation(const Gpu& gpu, wlr_dmabuf_attributes dmabuf, wl_argument* arguments) {
    dmabuf.width = arguments[0].i;
    dmabuf.height = arguments[1].i;
    dmabuf.format = arguments[2].u;
    std::uint32_t& flags = arguments[3].u;
    if (flags == 0 && is_well_formed(dmabuf) && !gpu.accepts(dmabuf)) {
        // wlroots answers a buffer that has a flag just as one that it cannot import.
        constexpr std::uint32_t y_invert = 1;
        flags = y_invert;
    }
}

void follow_params(void* gpu, wl_protocol_logger_type type,
                   const wl_protocol_logger_message* message) {
    const std::string_view interface = wl_resource_get_class(message->resource);
    if (type != WL_PROTOCOL_LOGGER_REQUEST || interface != "zwp_linux_buffer_params_v1") {
        return;
    }
    contained([&] {
        const std::string_view name = message->message->name;
        auto* arguments = const_cast<wl_argument*>(message->arguments);
        wlr_dmabuf_attributes& added = added_to(message->resource);
        if (name == "add") {
            add_plane(added, arguments);
        } else if (name == "create" || name == "create_immed") {
            check_creation(*static_cast<Gpu*>(gpu), std::exchange(added, {}),
                           name == "create" ? arguments : arguments + 1);
        }
    });
}

} // namespace

DmabufCheck check_new_dmabufs(wl_display* display, Gpu& gpu) {
    return DmabufCheck(wl_display_add_protocol_logger(display, follow_params, &gpu));
}

} // namespace scrim::wlr
