#include "tests/support/surface.hpp"

namespace scrim::test {

Proxy<wl_region> make_region(Client& client, const std::vector<Box>& boxes) {
    Proxy<wl_region> region(wl_compositor_create_region(client.compositor()), wl_region_destroy);
    for (const Box& box : boxes) {
        wl_region_add(region.get(), box.x, box.y, box.width, box.height);
    }
    return region;
}

Surface::Surface(Client& client)
    : client_(client),
      surface_(wl_compositor_create_surface(client.compositor()), wl_surface_destroy) {
    static constexpr wl_surface_listener listener{
        .enter = [](void* data, wl_surface*,
                    wl_output* output) { static_cast<Surface*>(data)->outputs_.insert(output); },
        .leave = [](void* data, wl_surface*,
                    wl_output* output) { static_cast<Surface*>(data)->outputs_.erase(output); },
    };
    wl_surface_add_listener(get(), &listener, this);
}

void Surface::attach(Buffer& buffer, const std::vector<Box>& damage) {
    buffer.busy = true;
    wl_surface_attach(get(), buffer.get(), 0, 0);
    for (const Box& box : damage.empty() ? std::vector{Box::of(buffer.size())} : damage) {
        wl_surface_damage_buffer(get(), box.x, box.y, box.width, box.height);
    }
}

void Surface::attach(const Picture& picture, const std::vector<Box>& damage) {
    buffers_.remove_if([](const Buffer& buffer) { return !buffer.busy; });
    attach(buffers_.emplace_back(client_, picture, format), damage);
}

void Surface::commit() {
    wl_surface_commit(get());
    client_.roundtrip();
}

void Surface::commit_and_wait_for_frame() {
    request_frame();
    wl_surface_commit(get());
    client_.wait("a frame callback", [&] { return callbacks_.empty(); });
}

void Surface::show(const Picture& picture, const std::vector<Box>& damage) {
    attach(picture, damage);
    commit();
}

void Surface::unmap() {
    wl_surface_attach(get(), nullptr, 0, 0);
    commit();
}

void Surface::request_frame() {
    static constexpr wl_callback_listener listener{
        .done =
            [](void* data, wl_callback* done, std::uint32_t) {
                auto& self = *static_cast<Surface*>(data);
                ++self.frames_;
                self.callbacks_.remove_if([&](const auto& each) { return each.get() == done; });
            },
    };
    const auto& callback = callbacks_.emplace_back(wl_surface_frame(get()), wl_callback_destroy);
    wl_callback_add_listener(callback.get(), &listener, this);
}

void Surface::set_buffer_scale(int scale) {
    wl_surface_set_buffer_scale(get(), scale);
}

void Surface::set_buffer_transform(Transform transform) {
    wl_surface_set_buffer_transform(get(), static_cast<int>(transform));
}

void Surface::set_opaque_region(const std::vector<Box>& boxes) {
    wl_surface_set_opaque_region(get(), make_region(client_, boxes).get());
}

void Surface::set_input_region(const std::vector<Box>& boxes) {
    wl_surface_set_input_region(get(), make_region(client_, boxes).get());
}

void Surface::set_viewport(std::optional<Rect> source, std::optional<Size> destination) {
    if (!viewport_) {
        viewport_.reset(wp_viewporter_get_viewport(
            client_.global<wp_viewporter>(wp_viewporter_interface), get()));
    }
    const Rect from = source.value_or(Rect{-1, -1, -1, -1});
    const Size to = destination.value_or(Size{-1, -1});
    wp_viewport_set_source(viewport_.get(), wl_fixed_from_double(from.x),
                           wl_fixed_from_double(from.y), wl_fixed_from_double(from.width),
                           wl_fixed_from_double(from.height));
    wp_viewport_set_destination(viewport_.get(), to.width, to.height);
}

Subsurface::Subsurface(Surface& parent, int x, int y, const Picture& picture)
    : Surface(parent.client()), parent_(parent),
      subsurface_(
          wl_subcompositor_get_subsurface(
              client().global<wl_subcompositor>(wl_subcompositor_interface), get(), parent.get()),
          wl_subsurface_destroy) {
    wl_subsurface_set_desync(subsurface_.get());
    move(x, y);
    show(picture);
}

void Subsurface::move(int x, int y) {
    wl_subsurface_set_position(subsurface_.get(), x, y);
    parent_.commit();
}

void Subsurface::place_below(const Surface& sibling_or_parent) {
    wl_subsurface_place_below(subsurface_.get(), sibling_or_parent.get());
    parent_.commit();
}

void Subsurface::synchronise() {
    wl_subsurface_set_sync(subsurface_.get());
}

} // namespace scrim::test
