#include "tests/support/windows.hpp"

namespace scrim::test {
namespace {

xdg_wm_base* shell(Client& client) {
    return client.global<xdg_wm_base>(xdg_wm_base_interface);
}

constexpr xdg_surface_listener xdg_listener{
    .configure =
        [](void* data, xdg_surface* surface, std::uint32_t serial) {
            xdg_surface_ack_configure(surface, serial);
            ++static_cast<XdgSurface*>(data)->configures;
        },
};

constexpr xdg_toplevel_listener toplevel_listener{
    .configure =
        [](void* data, xdg_toplevel*, int width, int height, wl_array* states) {
            auto& self = *static_cast<Toplevel*>(data);
            const auto* first = static_cast<const std::uint32_t*>(states->data);
            self.asked_size = {width, height};
            const std::size_t count = states->size / sizeof(std::uint32_t);
            self.states = {first, first + count};
        },
    .close = [](void* data, xdg_toplevel*) { static_cast<Toplevel*>(data)->closed = true; },
    .configure_bounds = ignore_event,
    .wm_capabilities = ignore_event,
};

constexpr zwlr_layer_surface_v1_listener layer_listener{
    .configure =
        [](void* data, zwlr_layer_surface_v1* layer, std::uint32_t serial, std::uint32_t width,
           std::uint32_t height) {
            auto& self = *static_cast<LayerSurface*>(data);
            zwlr_layer_surface_v1_ack_configure(layer, serial);
            self.asked_size = {static_cast<int>(width), static_cast<int>(height)};
            ++self.configures;
        },
    .closed = [](void* data,
                 zwlr_layer_surface_v1*) { static_cast<LayerSurface*>(data)->closed = true; },
};

constexpr xdg_popup_listener popup_listener{
    .configure = [](void* data, xdg_popup*, int x, int y, int width,
                    int height) { static_cast<Popup*>(data)->placed = {x, y, width, height}; },
    .popup_done = [](void* data, xdg_popup*) { static_cast<Popup*>(data)->closed = true; },
};

} // namespace

void ShellSurface::await_configure() {
    const int before = configures;
    wl_surface_commit(get());
    client().wait("a configure", [&] { return configures > before; });
}

XdgSurface::XdgSurface(Client& client)
    : ShellSurface(client),
      xdg_(xdg_wm_base_get_xdg_surface(shell(client), get()), xdg_surface_destroy) {
    xdg_surface_add_listener(xdg(), &xdg_listener, this);
}

void XdgSurface::set_geometry(Box geometry) {
    xdg_surface_set_window_geometry(xdg(), geometry.x, geometry.y, geometry.width, geometry.height);
}

Toplevel::Toplevel(Client& client, const ToplevelOptions& options)
    : XdgSurface(client), toplevel_(xdg_surface_get_toplevel(xdg()), xdg_toplevel_destroy) {
    xdg_toplevel_add_listener(toplevel(), &toplevel_listener, this);
    xdg_toplevel_set_app_id(toplevel(), options.app_id.c_str());
    xdg_toplevel_set_title(toplevel(), options.title.c_str());
    if (options.parent != nullptr) {
        xdg_toplevel_set_parent(toplevel(), options.parent->toplevel());
    }
    if (options.prepare) {
        options.prepare(*this);
    }
    await_configure();
    if (options.geometry) {
        set_geometry(*options.geometry);
    }
    set_opaque_region(options.opaque);
    format = options.format;
}

Toplevel::Toplevel(Client& client, const ToplevelOptions& options, const Picture& picture)
    : Toplevel(client, options) {
    show(picture);
}

LayerSurface::LayerSurface(Client& client, const LayerOptions& options)
    : ShellSurface(client),
      layer_(zwlr_layer_shell_v1_get_layer_surface(
                 client.global<zwlr_layer_shell_v1>(zwlr_layer_shell_v1_interface, 4), get(),
                 options.output.empty() ? nullptr : client.output(options.output).output,
                 options.layer, options.name_space.c_str()),
             zwlr_layer_surface_v1_destroy) {
    const int margin = options.margin;
    zwlr_layer_surface_v1_add_listener(layer(), &layer_listener, this);
    zwlr_layer_surface_v1_set_anchor(layer(), options.anchor);
    zwlr_layer_surface_v1_set_size(layer(), options.size.width, options.size.height);
    zwlr_layer_surface_v1_set_margin(layer(), margin, margin, margin, margin);
    zwlr_layer_surface_v1_set_exclusive_zone(layer(), options.exclusive_zone);
    zwlr_layer_surface_v1_set_keyboard_interactivity(layer(), options.keyboard);
    await_configure();
}

LayerSurface::LayerSurface(Client& client, const LayerOptions& options, const Picture& picture)
    : LayerSurface(client, options) {
    show(picture);
}

Popup::Popup(const XdgSurface& parent, const PopupOptions& options, const Picture& picture)
    : XdgSurface(parent.client()) {
    create(parent.xdg(), options, picture.size());
    await_configure();
    show(picture);
}

Popup::Popup(const LayerSurface& parent, const PopupOptions& options, const Picture& picture)
    : XdgSurface(parent.client()) {
    create(nullptr, options, picture.size());
    zwlr_layer_surface_v1_get_popup(parent.layer(), popup_.get());
    await_configure();
    show(picture);
}

void Popup::create(xdg_surface* parent, const PopupOptions& options, Size size) {
    const Proxy<xdg_positioner> owner(xdg_wm_base_create_positioner(shell(client())),
                                      xdg_positioner_destroy);
    xdg_positioner* positioner = owner.get();
    xdg_positioner_set_size(positioner, size.width, size.height);
    xdg_positioner_set_anchor_rect(positioner, 0, 0, 1, 1);
    xdg_positioner_set_anchor(positioner, XDG_POSITIONER_ANCHOR_TOP_LEFT);
    xdg_positioner_set_gravity(positioner, XDG_POSITIONER_GRAVITY_BOTTOM_RIGHT);
    xdg_positioner_set_offset(positioner, options.x, options.y);
    if (options.slide) {
        xdg_positioner_set_constraint_adjustment(positioner,
                                                 XDG_POSITIONER_CONSTRAINT_ADJUSTMENT_SLIDE_X |
                                                     XDG_POSITIONER_CONSTRAINT_ADJUSTMENT_SLIDE_Y);
    }
    popup_.reset(xdg_surface_get_popup(xdg(), parent, positioner));
    xdg_popup_add_listener(popup_.get(), &popup_listener, this);
    if (options.grab) {
        xdg_popup_grab(popup_.get(), client().seat(), *options.grab);
    }
    if (options.prepare) {
        options.prepare(*this);
    }
}

} // namespace scrim::test
