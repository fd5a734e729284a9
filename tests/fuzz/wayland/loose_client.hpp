#pragma once

#include "tests/support/client.hpp"
#include "tests/support/process.hpp"

#include <deque>
#include <list>
#include <variant>

namespace scrim::test {

/// For scrim. wlroots is not built with a sanitizer, so this makes its use of freed memory crash.
Environment spoiling_freed_memory();

/// The tables of an interface. Throws if it is in none of the protocols.
const wl_interface& interface_named(std::string_view name);

/// The letters of a message's arguments, in upper case for one that may be null.
std::string argument_types(const wl_message& message);

/// A client that can send any request of any interface, and keeps every object that results.
class LooseClient {
public:
    struct Object {
        Proxy<wl_proxy> proxy{nullptr, wl_proxy_destroy}; ///< Null once it is destroyed.
        const wl_interface* interface = nullptr;
        LooseClient* owner = nullptr;
        int serial = 0; ///< From its last event that had one.
    };
    /// Descriptors and fixed-point numbers are ints, and arrays are strings. New ids are left out.
    using Argument = std::variant<int, std::string, Object*>;

    /// Binds every global. Each request is described in `trace`, of which the newest are kept.
    LooseClient(const std::filesystem::path& socket, std::deque<std::string>& trace,
                User user = {});
    LooseClient(const LooseClient&) = delete;
    LooseClient& operator=(const LooseClient&) = delete;

    /// Returns the object that it makes, if any. Does nothing if it lacks an object that it needs.
    Object* send(Object* target, std::string_view request,
                 const std::vector<Argument>& arguments = {});
    /// False once the compositor has ended the connection. Throws if it does not answer.
    bool roundtrip();

    /// The live objects of an interface, or of all, oldest first.
    std::vector<Object*> all(std::string_view interface = {});
    /// The serial of the last button or touch press.
    int press_serial() const { return press_serial_; }

private:
    Object& adopt(wl_proxy* proxy, const wl_interface& interface);
    void receive(Object& target, const wl_message& event, const wl_argument* arguments);

    Client client_;
    std::deque<std::string>& trace_;
    std::list<Object> objects_;
    int press_serial_ = 0;
};

} // namespace scrim::test
