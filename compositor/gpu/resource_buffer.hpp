#pragma once

#include "compositor/base/wlroots.hpp"
#include "filters/base/geometry.hpp"

#include <memory>

namespace scrim {

/// The base of a kind of wl_buffer that wlroots does not know. It lives until both its resource and
/// its last lock are gone. `Self` has a `table`, whose `destroy` is `free`.
template <typename Self>
class ResourceBuffer : public wlr_buffer {
public:
    ResourceBuffer(const ResourceBuffer&) = delete;
    ResourceBuffer& operator=(const ResourceBuffer&) = delete;

    /// The same one for as long as the resource lives.
    static Self& of(wl_resource* resource, Size size) {
        if (wl_listener* known = wl_resource_get_destroy_listener(resource, on_destroyed)) {
            return *static_cast<Watch*>(known)->owner;
        }
        auto* self = new Self();
        wlr_buffer_init(self, &Self::table, size.width, size.height);
        self->resource_ = resource;
        self->destroyed_ = {{.notify = on_destroyed}, self};
        self->released_ = {{.notify = on_released}, self};
        wl_resource_add_destroy_listener(resource, &self->destroyed_);
        wl_signal_add(&self->events.release, &self->released_);
        return *self;
    }

    static void free(wlr_buffer* buffer) {
        const std::unique_ptr<Self> self(static_cast<Self*>(buffer));
        wl_list_remove(&self->released_.link);
#if SCRIM_WLR_HAS_BUFFER_FINISH
        wlr_buffer_finish(buffer);
#endif
    }

    /// Null once the client has destroyed it.
    wl_resource* resource() const { return resource_; }
    /// For `Self` to hide: the client is destroying the resource.
    void lose_resource() {}

private:
    friend Self;
    ResourceBuffer() : wlr_buffer{} {}
    ~ResourceBuffer() = default;

    struct Watch : wl_listener {
        Self* owner;
    };

    static void on_destroyed(wl_listener* listener, void* /*resource*/) {
        Self& self = *static_cast<Watch*>(listener)->owner;
        wl_list_remove(&listener->link);
        self.lose_resource();
        self.resource_ = nullptr;
        wlr_buffer_drop(&self);
    }

    static void on_released(wl_listener* listener, void* /*data*/) {
        if (wl_resource* resource = static_cast<Watch*>(listener)->owner->resource_) {
            wl_buffer_send_release(resource);
        }
    }

    wl_resource* resource_ = nullptr;
    Watch destroyed_{};
    Watch released_{};
};

} // namespace scrim
