#include "compositor/clients/object_limits.hpp"

#include "compositor/base/wlroots.hpp"
#include "compositor/loop/clients.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

/// Past this, damage is as good as its bounds, and each further box would take longer to add.
constexpr int most_damage_boxes = 256;
constexpr std::chrono::seconds token_lifetime{30};

int boxes_in(wl_resource* region) {
    return region != nullptr ? pixman_region32_n_rects(
                                   const_cast<pixman_region32_t*>(wlr_region_from_resource(region)))
                             : 0;
}

void simplify_damage(const ClientRequest& request) {
    wlr_surface_state& pending = wlr_surface_from_resource(request.resource())->pending;
    for (pixman_region32_t* damage : {&pending.surface_damage, &pending.buffer_damage}) {
        if (pixman_region32_n_rects(damage) > most_damage_boxes) {
            pixman_box32_t bounds = *pixman_region32_extents(damage);
            pixman_region32_reset(damage, &bounds);
        }
    }
}

} // namespace

/// A pool stays mapped until it and all its buffers are gone.
struct ObjectLimits::Mapping {
    explicit Mapping(const Client& client)
        : count(client.budget(), Resource::Mappings),
          bytes(client.budget(), Resource::MappedBytes) {
        client.charge(count, 1);
    }

    Charge count;
    Charge bytes;
};

/// It ends with its resource, which finds it by the function.
struct ObjectLimits::Object : wl_listener {
    explicit Object(const Client& client)
        : wl_listener{.notify = end}, count(client.budget(), Resource::Objects) {
        client.charge(count, 1);
    }

    static Object& of(wl_resource* resource) {
        return *static_cast<Object*>(wl_resource_get_destroy_listener(resource, end));
    }
    static void end(wl_listener* listener, void* /*resource*/) {
        const std::unique_ptr<Object> self(static_cast<Object*>(listener));
        wl_list_remove(&self->link);
    }
    /// `use` tells a surface's regions apart.
    static void charge_boxes(ClientRequest& request, std::string_view use, wl_resource* region) {
        const Client& client = *Client::of(request.client());
        Charge& charge = of(request.resource())
                             .boxes.try_emplace(use, client.budget(), Resource::RegionBoxes)
                             .first->second;
        if (boxes_in(region) > most_boxes_in_a_region) {
            request.refuse(
                fmt::format("a region may have at most {} rectangles", most_boxes_in_a_region));
        } else if (!client.charge(charge, boxes_in(region))) {
            request.skip();
        }
    }

    Charge count;
    std::shared_ptr<Mapping> mapping;
    std::map<std::string_view, Charge> boxes;
    int mime_types = 0;
    std::size_t mime_bytes = 0;
};

ObjectLimits::ObjectLimits(Clients& clients, RequestHooks& requests) {
    listeners_.on<wl_client>(clients.events.identified, [this](wl_client& connection) {
        Listeners& listeners = followed_[&connection];
        listeners.on_new_resource(&connection, [this](wl_resource* made) { add(made); });
        listeners.on_end(&connection, [this, &connection] { followed_.erase(&connection); });
    });
    watch_pools(requests);
    for (const char* change : {"add", "subtract"}) {
        requests.on("wl_region", change, [](ClientRequest& request) {
            Object::charge_boxes(request, "", request.resource());
        });
    }
    for (const char* use : {"set_opaque_region", "set_input_region"}) {
        requests.on("wl_surface", use, [use](ClientRequest& request) {
            Object::charge_boxes(request, use, request.argument(0));
        });
    }
    requests.on("wl_surface", "damage", simplify_damage);
    requests.on("wl_surface", "damage_buffer", simplify_damage);
    // Whoever is offered the data gets all its types at once.
    requests.on("wl_data_source", "offer", [](ClientRequest& request) {
        Object& source = Object::of(request.resource());
        const std::size_t bytes = source.mime_bytes + request.text(0).size();
        if (source.mime_types == most_mime_types || bytes > most_mime_bytes) {
            request.skip();
        } else {
            ++source.mime_types;
            source.mime_bytes = bytes;
        }
    });
    requests.on("xdg_activation_token_v1", "commit",
                [this](ClientRequest& request) { charge_token(request); });
}

void ObjectLimits::watch_pools(RequestHooks& requests) {
    const auto charge_bytes = [](ClientRequest& request, Mapping& mapping, int bytes) {
        if (!Client::of(request.client())->charge(mapping.bytes, std::max(bytes, 0))) {
            request.skip();
        }
    };
    requests.on(RequestHooks::any, RequestHooks::any,
                [this](const ClientRequest&) { next_mapping_.reset(); });
    requests.on("wl_shm", "create_pool", [this, charge_bytes](ClientRequest& request) {
        next_mapping_ = std::make_shared<Mapping>(*Client::of(request.client()));
        charge_bytes(request, *next_mapping_, request.number(2));
    });
    requests.on("wl_shm_pool", "resize", [charge_bytes](ClientRequest& request) {
        charge_bytes(request, *Object::of(request.resource()).mapping, request.number(0));
    });
    requests.on("wl_shm_pool", "create_buffer", [this](const ClientRequest& request) {
        next_mapping_ = Object::of(request.resource()).mapping;
    });
}

void ObjectLimits::add(wl_resource* resource) {
    const Client& client = *Client::of(wl_resource_get_client(resource));
    auto* object = new Object(client);
    wl_resource_add_destroy_listener(resource, object);
    object->mapping = std::move(next_mapping_);
    if (!object->mapping && may_hold_descriptors(wl_resource_get_class(resource))) {
        object->mapping = std::make_shared<Mapping>(client);
    }
}

void ObjectLimits::charge_token(ClientRequest& request) {
    const auto now = std::chrono::steady_clock::now();
    while (!tokens_.empty() && tokens_.front().end < now) {
        tokens_.pop_front();
    }
    const Client& client = *Client::of(request.client());
    if (!client.charge(tokens_.emplace_back(client.budget(), now + token_lifetime).charge, 1)) {
        tokens_.pop_back();
        request.skip();
    }
}

} // namespace scrim
