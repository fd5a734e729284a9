#include "demo/client/window.hpp"

namespace scrim::demo {
namespace {

Buffer buffer_for(const Display& display, const View& view) {
    return {display.shm.get(), view.shape().size, view.shape().pixels};
}

} // namespace

Window::Window(const Display& display, std::unique_ptr<View> view)
    : display_(display), view_(std::move(view)),
      buffers_{buffer_for(display, *view_), buffer_for(display, *view_)} {}

void Window::open() {
    surface_.reset(wl_compositor_create_surface(display_.compositor.get()));
    shell_surface_.reset(xdg_wm_base_get_xdg_surface(display_.shell.get(), surface_.get()));
    toplevel_.reset(xdg_surface_get_toplevel(shell_surface_.get()));
    static constexpr xdg_surface_listener surface_listener{
        .configure =
            [](void* self, xdg_surface* surface, uint32_t serial) {
                xdg_surface_ack_configure(surface, serial);
                static_cast<Window*>(self)->configured_ = true;
            },
    };
    static constexpr xdg_toplevel_listener toplevel_listener{
        .configure = ignore_event,
        .close = [](void* self, xdg_toplevel*) { static_cast<Window*>(self)->closed_ = true; },
    };
    wl_surface_set_user_data(surface_.get(), this);
    xdg_surface_add_listener(shell_surface_.get(), &surface_listener, this);
    xdg_toplevel_add_listener(toplevel_.get(), &toplevel_listener, this);

    const auto [width, height] = view_->shape().size;
    xdg_toplevel_set_app_id(toplevel_.get(), ("scrim-demo." + name()).c_str());
    xdg_toplevel_set_title(toplevel_.get(), name().c_str());
    xdg_toplevel_set_min_size(toplevel_.get(), width, height);
    xdg_toplevel_set_max_size(toplevel_.get(), width, height);
    if (view_->shape().pixels != Pixels::Translucent) {
        const Owned<wl_region> all{wl_compositor_create_region(display_.compositor.get())};
        wl_region_add(all.get(), 0, 0, width, height);
        wl_surface_set_opaque_region(surface_.get(), all.get());
    }
    wl_surface_commit(surface_.get());
}

void Window::withdraw() {
    frame_.reset();
    toplevel_.reset();
    shell_surface_.reset();
    surface_.reset();
    shown_.reset();
    configured_ = false;
}

Window* Window::of(wl_surface* surface) {
    return surface ? static_cast<Window*>(wl_surface_get_user_data(surface)) : nullptr;
}

void Window::present(const State& state) {
    if (!view_->is_open(state)) {
        withdraw();
    } else if (!surface_) {
        open();
    }
    Buffer& buffer = buffers_[0].busy() ? buffers_[1] : buffers_[0];
    if (!configured_ || frame_ || buffer.busy()) {
        return;
    }
    const Region damage =
        shown_ ? Region(view_->damage(*shown_, state)) : Region(Box::of(view_->shape().size));
    if (damage.empty()) {
        return;
    }
    for (Buffer& each : buffers_) {
        each.mark_stale(damage);
    }
    view_->paint(buffer.renew().get(), state);
    shown_ = state;

    buffer.attach_to(surface_.get());
    for (const Box& box : damage.boxes()) {
        wl_surface_damage_buffer(surface_.get(), box.x, box.y, box.width, box.height);
    }
    static constexpr wl_callback_listener listener{
        .done = [](void* self, wl_callback*,
                   uint32_t) { static_cast<Window*>(self)->frame_.reset(); },
    };
    frame_.reset(wl_surface_frame(surface_.get()));
    wl_callback_add_listener(frame_.get(), &listener, this);
    wl_surface_commit(surface_.get());
}

std::optional<Action> Window::button_at(Point point) const {
    for (const Button& button : view_->shape().buttons) {
        if (button.box.contains({int(point.x), int(point.y), 1, 1})) {
            return button.action;
        }
    }
    return std::nullopt;
}

std::optional<Action> Window::action_of_key(unsigned code) const {
    const auto found = view_->shape().keys.find(code);
    return found != view_->shape().keys.end() ? std::optional(found->second) : std::nullopt;
}

} // namespace scrim::demo
