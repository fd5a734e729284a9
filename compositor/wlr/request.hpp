#pragma once

#include "compositor/base/wlroots.hpp"
#include "compositor/loop/clients.hpp"

#include <functional>
#include <memory>
#include <string_view>

namespace scrim::wlr {

/// `work` runs before the first of the client's resources is destroyed with it.
inline void before_destroying(wl_client* client, std::function<void()> work) {
    struct Pending : wl_listener {
        std::function<void()> work;
    };
    auto* pending = new Pending{{}, std::move(work)};
    pending->notify = [](wl_listener* listener, void* /*client*/) {
        const std::unique_ptr<Pending> self(static_cast<Pending*>(listener));
        wl_list_remove(&self->link);
        self->work();
    };
    wl_client_add_destroy_listener(client, pending);
}

/// A request that is about to be dispatched.
class Request {
public:
    explicit Request(const wl_protocol_logger_message& message) : message_(message) {}

    bool is_on(std::string_view interface) const {
        return wl_resource_get_class(resource()) == interface;
    }
    bool is_named(std::string_view name) const { return message_.message->name == name; }
    wl_resource* resource() const { return message_.resource; }
    wl_client* client() const { return wl_resource_get_client(resource()); }
    wl_resource* argument(int index) const {
        return reinterpret_cast<wl_resource*>(message_.arguments[index].o);
    }
    int number(int index) const { return message_.arguments[index].i; }
    int descriptor(int index) const { return message_.arguments[index].h; }
    /// For arguments that may be null. These are the very ones that will be dispatched.
    void drop_argument(int index) const {
        const_cast<wl_argument*>(message_.arguments)[index].o = nullptr;
    }
    void set_unsigned(int index, std::uint32_t value) const {
        const_cast<wl_argument*>(message_.arguments)[index].u = value;
    }
    void refuse(const std::string& why) const { disconnect(client(), why); }
    /// Refuses it and skips its handler. Only for a resource that has nothing to free.
    void refuse_unhandled(const std::string& why) const {
        const auto ignore = [](auto...) { return 0; };
        wl_resource_set_dispatcher(resource(), ignore, nullptr, nullptr, nullptr);
        refuse(why);
    }
    /// Refuses it, and makes its resource seem inert to wlroots until the client is destroyed.
    void refuse_as_inert(const std::string& why) const {
        before_destroying(client(),
                          [inert = resource(), data = wl_resource_get_user_data(resource())] {
                              wl_resource_set_user_data(inert, data);
                          });
        wl_resource_set_user_data(resource(), nullptr);
        refuse(why);
    }

private:
    const wl_protocol_logger_message& message_;
};

/// Null also if wlroots has made the resource inert.
template <typename Object>
Object* behind(wl_resource* resource) {
    return resource != nullptr ? static_cast<Object*>(wl_resource_get_user_data(resource))
                               : nullptr;
}

#if !SCRIM_WLR_HAS_RENDER_PASSES
/// Disarms what is known to crash wlroots 0.15.
void check_for_this_version(const Request& request);
#endif

} // namespace scrim::wlr
