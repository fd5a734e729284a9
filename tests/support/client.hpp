#pragma once

#include "tests/support/system_calls.hpp"

#include <wayland-client.h>

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace scrim::test {

/// A protocol object with its destructor request.
template <typename Object>
using Proxy = std::unique_ptr<Object, void (*)(Object*)>;

/// For the events of a listener that do not matter.
inline constexpr auto ignore_event = [](auto...) {};

/// What `wl_output` has said.
struct OutputInfo {
    wl_output* output = nullptr;
    std::string name;
    int width = 0; ///< Of the mode.
    int height = 0;
    int scale = 1;
    int transform = 0;
};

/// A connection to a compositor. Events are handled only inside `roundtrip` and `wait`, which throw
/// on a protocol error, a lost connection or a hang. It must outlive all that was made from it.
class Client {
public:
    /// `user` is as for `connect_to`.
    explicit Client(const std::filesystem::path& socket, User user = {});
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;

    wl_display* display() const { return display_.get(); }
    /// Returns once the compositor has handled all that was sent.
    void roundtrip();
    /// Handles events until `ready` holds.
    void wait(const std::string& what, const std::function<bool()>& ready);

    /// A round trip that gives the cause if the compositor has ended the connection. Throws if it
    /// does not answer.
    std::optional<std::string> cause_of_end();
    bool is_connected() { return !cause_of_end(); }

    bool offers(const std::string& interface) const;
    /// Bound at the first use, at `version` or the highest below it. Throws if it is not offered.
    template <typename Object>
    Object* global(const wl_interface& interface, std::uint32_t version = 1) {
        return reinterpret_cast<Object*>(bound(interface, version));
    }
    wl_compositor* compositor() { return global<wl_compositor>(wl_compositor_interface, 4); }
    wl_seat* seat() { return global<wl_seat>(wl_seat_interface, 5); }
    /// Until `seat` binds it anew.
    void release_seat();
    /// Throws if there is none of that name.
    const OutputInfo& output(const std::string& name) const;

    /// As last announced: `wl_seat.capability` bits.
    std::uint32_t seat_capabilities() const { return seat_capabilities_; }

private:
    struct Offer {
        std::string interface;
        std::uint32_t version = 0;
    };

    wl_proxy* bind(std::uint32_t name, const wl_interface& interface, std::uint32_t version);
    wl_proxy* bound(const wl_interface& interface, std::uint32_t version);
    void add_offer(std::uint32_t name, const Offer& offer);
    void dispatch_briefly();

    Proxy<wl_display> display_;
    Proxy<wl_registry> registry_;
    std::vector<Proxy<wl_proxy>> proxies_;
    std::map<std::uint32_t, Offer> offers_;
    std::map<std::uint32_t, OutputInfo> outputs_;
    std::map<std::string, wl_proxy*> globals_;
    std::uint32_t seat_capabilities_ = 0;
};

} // namespace scrim::test
