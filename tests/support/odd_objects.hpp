#pragma once

#include "tests/support/windows.hpp"

#include <climits>

// What only a client that misbehaves would make.
namespace scrim::test {

/// A buffer of any shape, in a file of zeroes that takes no memory.
class EmptyBuffer {
public:
    EmptyBuffer(Client& client, Size size, int stride) {
        const Descriptor file = memory_file("", 0);
        const int bytes = stride * size.height;
        checked(ftruncate(file.get(), bytes), "ftruncate");
        const Proxy<wl_shm_pool> pool(
            wl_shm_create_pool(client.global<wl_shm>(wl_shm_interface), file.get(), bytes),
            wl_shm_pool_destroy);
        buffer_.reset(wl_shm_pool_create_buffer(pool.get(), 0, size.width, size.height, stride,
                                                WL_SHM_FORMAT_ARGB8888));
    }

    void attach_to(const Surface& surface) const {
        wl_surface_attach(surface.get(), buffer_.get(), 0, 0);
        wl_surface_damage_buffer(surface.get(), 0, 0, INT_MAX, INT_MAX);
    }
    void show_on(Surface& surface) const {
        attach_to(surface);
        surface.commit();
    }

private:
    Proxy<wl_buffer> buffer_{nullptr, wl_buffer_destroy};
};

/// An `xdg_surface` that can be given any parent.
class LoosePopup : public XdgSurface {
public:
    explicit LoosePopup(Client& client) : XdgSurface(client) {}

    xdg_popup* open_on(xdg_surface* parent) {
        const Proxy<xdg_positioner> positioner(
            xdg_wm_base_create_positioner(client().global<xdg_wm_base>(xdg_wm_base_interface)),
            xdg_positioner_destroy);
        xdg_positioner_set_size(positioner.get(), 10, 10);
        xdg_positioner_set_anchor_rect(positioner.get(), 0, 0, 1, 1);
        popup_.reset(xdg_surface_get_popup(xdg(), parent, positioner.get()));
        return popup_.get();
    }

private:
    Proxy<xdg_popup> popup_{nullptr, xdg_popup_destroy};
};

} // namespace scrim::test
