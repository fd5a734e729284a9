#include "dbus/property_reads.hpp"

#include "dbus/names.hpp"
#include "dbus/paths.hpp"
#include "dbus/record_object.hpp"

#include <string_view>

namespace scrim::bus {

namespace {

constexpr const char* properties_interface = "org.freedesktop.DBus.Properties";

void append_property(sd_bus_message* message, const RecordObject& object, const Key& key) {
    append_variant(message, key.type.signature, object.value_of(key));
}

void append_properties(sd_bus_message* message, const RecordObject& object) {
    append_container(message, 'a', "{sv}", [&] {
        for (const Key& key : object.interface().keys) {
            if (key.shown != Shown::Never) {
                append_container(message, 'e', "sv", [&] {
                    checked(sd_bus_message_append_basic(message, 's', key.property_name().c_str()));
                    append_property(message, object, key);
                });
            }
        }
    });
}

void append_interfaces(sd_bus_message* message, const RecordObject& object) {
    append_container(message, 'a', "{sa{sv}}", [&] {
        for (const char* standard : {"org.freedesktop.DBus.Peer",
                                     "org.freedesktop.DBus.Introspectable", properties_interface}) {
            checked(sd_bus_message_append(message, "{sa{sv}}", standard, 0));
        }
        append_container(message, 'e', "sa{sv}", [&] {
            checked(sd_bus_message_append_basic(message, 's', object.interface().name));
            append_properties(message, object);
        });
    });
}

void append_objects(sd_bus_message* message, const Mirror::Objects& objects) {
    append_container(message, 'a', "{oa{sa{sv}}}", [&] {
        for (const auto& entry : objects) {
            append_container(message, 'e', "oa{sa{sv}}", [&] {
                checked(sd_bus_message_append_basic(message, 'o', entry.first.c_str()));
                append_interfaces(message, *entry.second);
            });
        }
    });
}

} // namespace

std::optional<PropertyRead> PropertyRead::of(sd_bus_message* message) {
    const auto is = [&](const char* interface, const char* member, const char* signature) {
        return sd_bus_message_is_method_call(message, interface, member) > 0 &&
               sd_bus_message_has_signature(message, signature) > 0;
    };
    if (is("org.freedesktop.DBus.ObjectManager", "GetManagedObjects", "") &&
        std::string_view(sd_bus_message_get_path(message)) == root_path) {
        return PropertyRead(message);
    }
    const bool names_one = is(properties_interface, "Get", "ss");
    if (!names_one && !is(properties_interface, "GetAll", "s")) {
        return std::nullopt;
    }
    const char* interface = nullptr;
    const char* property = nullptr;
    checked(sd_bus_message_read(message, names_one ? "ss" : "s", &interface, &property));
    checked(sd_bus_message_rewind(message, 1));

    PropertyRead read(message);
    read.path_ = sd_bus_message_get_path(message);
    read.property_ = names_one ? std::optional<std::string>(property) : std::nullopt;
    const std::string target = target_at(*read.path_);
    const std::string_view own =
        target.starts_with("window:") ? window_interface : output_interface;
    if (target.empty() || (*interface != '\0' && interface != own)) {
        return std::nullopt;
    }
    return read;
}

void PropertyRead::answer(Mirror& mirror) const {
    if (!path_) {
        call_.reply([&](sd_bus_message* reply) { append_objects(reply, mirror.all()); });
        return;
    }
    const RecordObject* const object = mirror.at(*path_);
    if (object == nullptr) {
        call_.refuse(sdbus::Error(ErrorName{SD_BUS_ERROR_UNKNOWN_OBJECT},
                                  "there is no such window or output"));
        return;
    }
    if (!property_) {
        call_.reply([&](sd_bus_message* reply) { append_properties(reply, *object); });
        return;
    }
    for (const Key& key : object->interface().keys) {
        if (key.shown != Shown::Never && key.property_name() == *property_) {
            call_.reply([&](sd_bus_message* reply) { append_property(reply, *object, key); });
            return;
        }
    }
    call_.refuse(
        sdbus::Error(ErrorName{SD_BUS_ERROR_UNKNOWN_PROPERTY}, "there is no such property"));
}

} // namespace scrim::bus
