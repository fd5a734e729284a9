#include "dbus/record_object.hpp"

#include "filters/base/text.hpp"

namespace scrim::bus {

namespace {

/// Zero or empty if it is of another type.
template <typename Held>
Held held_in(const KeyValue& value) {
    const Held* const held = std::get_if<Held>(&value);
    return held != nullptr ? *held : Held{};
}

} // namespace

RecordObject::RecordObject(sdbus::IConnection& connection, const std::string& path,
                           Interface interface, Record record)
    : interface_(interface), record_(std::move(record)),
      object_(sdbus::createObject(connection, sdbus::ObjectPath{path})) {
    std::vector<Property> properties;
    for (const Key& key : interface.keys) {
        if (key.shown != Shown::Never) {
            properties.push_back({key.property_name(), std::string(1, key.type.signature),
                                  [this, &key](sdbus::Message& reply) { write(key, reply); }});
        }
    }
    add_interface(*object_, interface.name, properties);
    object_->emitInterfacesAddedSignal();
}

void RecordObject::update(Record record) {
    std::vector<MemberName> changed;
    for (const auto& [name, value] : record) {
        const auto before = record_.find(name);
        if (before == record_.end() || before->second != value) {
            changed.emplace_back(key_named(interface_.keys, name).property_name());
        }
    }
    record_ = std::move(record);
    if (!changed.empty()) {
        object_->emitPropertiesChangedSignal(InterfaceName{interface_.name}, changed);
    }
}

KeyValue RecordObject::value_of(const Key& key) const {
    const auto found = record_.find(std::string(key.name));
    if (found == record_.end()) {
        return {};
    }
    // A record has a word for a number that JSON lacks, such as `full` for infinity.
    if (key.type.signature == 'd' && std::holds_alternative<std::string>(found->second)) {
        return std::get<double>(key.type.read(key.name, found->second));
    }
    return found->second;
}

void RecordObject::write(const Key& key, sdbus::Message& reply) const {
    const KeyValue value = value_of(key);
    switch (key.type.signature) {
    case 'b':
        reply << held_in<bool>(value);
        break;
    case 'i':
        reply << static_cast<std::int32_t>(held_in<std::int64_t>(value));
        break;
    case 'u':
        reply << static_cast<std::uint32_t>(held_in<std::int64_t>(value));
        break;
    case 't':
        reply << static_cast<std::uint64_t>(held_in<std::int64_t>(value));
        break;
    case 'd':
        reply << held_in<double>(value);
        break;
    default:
        reply << valid_utf8(held_in<std::string>(value));
    }
}

} // namespace scrim::bus
