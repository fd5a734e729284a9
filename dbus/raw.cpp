#include "dbus/raw.hpp"

#include "dbus/names.hpp"

#include <string_view>
#include <system_error>

namespace scrim::bus {

sd_bus_message* raw_message(const sdbus::Message& message) {
    struct Derived : sdbus::Message {
        static void* handle_of(const sdbus::Message& message) { return message.*(&Derived::msg_); }
    };
    return static_cast<sd_bus_message*>(Derived::handle_of(message));
}

sd_bus* raw_bus(sdbus::IConnection& connection) {
    const auto object = sdbus::createObject(connection, sdbus::ObjectPath{root_path});
    const auto unsent = object->createSignal(InterfaceName{service_name}, MemberName{"Unsent"});
    return sd_bus_message_get_bus(raw_message(unsent));
}

int checked(int result) {
    if (result < 0) {
        throw std::system_error(-result, std::generic_category());
    }
    return result;
}

bool is_daemon_signal(sd_bus_message* message, const char* member) {
    const char* sender = sd_bus_message_get_sender(message);
    return sd_bus_message_is_signal(message, daemon_name, member) > 0 && sender != nullptr &&
           std::string_view(sender) == daemon_name;
}

void CloseAtOnce::operator()(sdbus::IConnection* connection) const {
    sd_bus_close(bus);
    delete connection;
}

Connection::Connection(std::unique_ptr<sdbus::IConnection> connection) {
    const CloseAtOnce closer{raw_bus(*connection)};
    connection_ = {connection.release(), closer};
}

} // namespace scrim::bus
