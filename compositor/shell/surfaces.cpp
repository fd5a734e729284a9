#include "compositor/shell/surfaces.hpp"

#include "compositor/base/log.hpp"
#include "compositor/wlr/renderer.hpp"
#include "compositor/wlr/shell.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

constexpr int redraws_of_a_stream = 3;

void count_redraw(wlr_surface& surface) {
    const Box buffer{0, 0, surface.current.buffer_width, surface.current.buffer_height};
    const std::int64_t damaged = (Region(&surface.buffer_damage) & buffer).pixels();
    int& count = record_of(surface).whole_redraws;
    if (damaged > 0) {
        count = 2 * damaged > buffer.pixels() ? std::min(count + 1, redraws_of_a_stream) : 0;
    }
}

} // namespace

SurfaceRecord::SurfaceRecord(std::shared_ptr<Client> its_client)
    : client(std::move(its_client)), count(client->budget(), Resource::Surfaces),
      texture_bytes(client->budget(), Resource::TextureBytes) {}

SurfaceRecord& record_of(const wlr_surface& surface) {
    return *static_cast<SurfaceRecord*>(surface.data);
}

Window* window_of(wlr_surface& surface) {
    wlr_surface* at = &surface;
    // The request guard lets no popup be its own ancestor.
    while (at != nullptr) {
        at = wlr_surface_get_root_surface(at);
        const wlr_xdg_popup* popup = at != nullptr ? wlr::popup_of(*at) : nullptr;
        if (popup == nullptr) {
            return at != nullptr && at->data != nullptr ? record_of(*at).window : nullptr;
        }
        at = popup->parent;
    }
    return nullptr;
}

void for_each_surface(wlr_surface& root, const std::function<void(wlr_surface&, Point)>& visit) {
    std::vector<std::pair<wlr_surface*, Point>> found;
    const auto collect = [](wlr_surface* surface, int x, int y, void* list) {
        static_cast<decltype(found)*>(list)->emplace_back(surface, Point{1.0 * x, 1.0 * y});
    };
    wlr_surface_for_each_surface(&root, collect, &found);
    for (const auto& [surface, offset] : found) {
        if (surface->data != nullptr) {
            visit(*surface, offset);
        }
    }
}

bool is_stream(const wlr_surface& surface) {
    const SurfaceRecord& record = record_of(surface);
    return record.whole_redraws == redraws_of_a_stream || record.content_type == "video" ||
           record.content_type == "game";
}

bool has_blur_region(wlr_surface& root) {
    bool found = false;
    for_each_surface(root, [&](wlr_surface& surface, Point) {
        found = found || !record_of(surface).blur_region.empty();
    });
    return found;
}

std::string_view content_type_of(wlr_surface& root) {
    std::string_view type = record_of(root).content_type;
    for_each_surface(root, [&](wlr_surface& surface, Point) {
        type = type.empty() ? record_of(surface).content_type : type;
    });
    return type.empty() ? "none" : type;
}

Surfaces::Surfaces(wlr_compositor& compositor, int largest_buffer, Events events)
    : largest_buffer_(largest_buffer), events_(std::move(events)) {
    listeners_.on<wlr_surface>(compositor.events.new_surface,
                               [this](wlr_surface& surface) { add(surface); });
}

std::vector<wlr_surface*> Surfaces::all() const {
    std::vector<wlr_surface*> surfaces;
    surfaces.reserve(records_.size());
    for (const auto& [surface, record] : records_) {
        surfaces.push_back(surface);
    }
    return surfaces;
}

void Surfaces::add(wlr_surface& surface) {
    SurfaceRecord& record =
        records_.try_emplace(&surface, Client::of(wl_resource_get_client(surface.resource)))
            .first->second;
    record.id = ++last_id_;
    surface.data = &record;
    record.listeners.on(surface.events.commit, [this, &surface, &record] {
        account_for_buffer(surface);
        record.offset = {record.offset.x + surface.current.dx,
                         record.offset.y + surface.current.dy};
        count_redraw(surface);
        record.encoding = record.pending_encoding;
        if (record.pending_blur_region) {
            record.blur_region = *std::exchange(record.pending_blur_region, std::nullopt);
        }
        events_.committed(surface);
    });
    record.listeners.on(surface.events.destroy, [this, &surface] {
        events_.withdrawn(surface);
        surface.data = nullptr;
        records_.erase(&surface);
    });
    // A subsurface vanishes with its role, though nothing is committed.
    record.listeners.on<wlr_subsurface>(
        surface.events.new_subsurface, [this](wlr_subsurface& subsurface) {
            Listeners& role = record_of(*subsurface.surface).role_listeners;
            role.clear();
            role.on(subsurface.events.destroy, [this, &role, child = subsurface.surface] {
                events_.withdrawn(*child);
                role.clear();
            });
        });
    record.client->charge(record.count, 1);
}

void Surfaces::account_for_buffer(wlr_surface& surface) const {
    wl_client* client = wl_resource_get_client(surface.resource);
    const Size size{surface.current.buffer_width, surface.current.buffer_height};
    const ClientTexture* texture = wlr::texture_of(surface);
    if (std::max(size.width, size.height) > largest_buffer_) {
        disconnect(client, fmt::format("a buffer of {}x{} is over the limit of {} pixels a side",
                                       size.width, size.height, largest_buffer_));
    } else if (size.width > 0 && (texture == nullptr || texture->size != size)) {
        disconnect(client, fmt::format("a buffer of {}x{} could not be made a texture", size.width,
                                       size.height));
    } else {
        SurfaceRecord& record = record_of(surface);
        record.client->charge(record.texture_bytes, 4 * Box::of(size).pixels());
    }
}

} // namespace scrim
