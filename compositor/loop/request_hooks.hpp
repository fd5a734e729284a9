#pragma once

#include "filters/base/owned.hpp"

#include <wayland-server-core.h>

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace scrim {

/// A request that is about to be dispatched.
class ClientRequest {
public:
    explicit ClientRequest(const wl_protocol_logger_message& message) : message_(message) {}

    wl_resource* resource() const { return message_.resource; }
    wl_client* client() const { return wl_resource_get_client(resource()); }
    std::string_view interface() const { return wl_resource_get_class(resource()); }
    std::string_view name() const { return message_.message->name; }

    wl_resource* argument(int index) const {
        return reinterpret_cast<wl_resource*>(message_.arguments[index].o);
    }
    int number(int index) const { return message_.arguments[index].i; }
    std::uint32_t unsigned_number(int index) const { return message_.arguments[index].u; }
    int descriptor(int index) const { return message_.arguments[index].h; }
    std::string_view text(int index) const { return message_.arguments[index].s; }

    // These change the very arguments that will be dispatched.
    void drop_argument(int index) { changeable(index).o = nullptr; }
    void set_unsigned(int index, std::uint32_t value) { changeable(index).u = value; }

    /// Neither a later hook nor its handler sees it. An object that it asks for is never made.
    void skip();
    /// Skips it, and disconnects its client.
    void refuse(const std::string& why);
    bool is_skipped() const { return is_skipped_; }

private:
    wl_argument& changeable(int index) const {
        return const_cast<wl_argument*>(message_.arguments)[index];
    }

    const wl_protocol_logger_message& message_;
    bool is_skipped_ = false;
};

/// Shows requests to scrim before their handlers get them. wlroots often has no signal that comes
/// in time, but a protocol logger sees each request just before it is dispatched.
class RequestHooks {
public:
    using Hook = std::function<void(ClientRequest&)>;
    /// In place of an interface or a name.
    static constexpr std::string_view any{};

    explicit RequestHooks(wl_display* display);
    RequestHooks(const RequestHooks&) = delete;
    RequestHooks& operator=(const RequestHooks&) = delete;

    /// Hooks run in the order in which they were added. What one uses must outlive the clients.
    void on(std::string_view interface, std::string_view name, Hook hook);

private:
    struct Entry {
        std::string_view interface;
        std::string_view name;
        Hook hook;
    };

    void run_hooks(const wl_protocol_logger_message& message);

    std::vector<Entry> entries_;
    std::unordered_map<const wl_message*, std::vector<const Hook*>> hooks_of_;
    Owned<wl_protocol_logger, wl_protocol_logger_destroy> logger_;
};

} // namespace scrim
