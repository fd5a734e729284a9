#include "dbus/record_object.hpp"

#include "filters/base/text.hpp"

namespace scrim::bus {

namespace {

/// Zero or empty if the record lacks it.
template <typename Held>
Held value_in(const Record& record, const Key& key) {
    const auto found = record.find(std::string(key.name));
    const Held* const value = found == record.end() ? nullptr : std::get_if<Held>(&found->second);
    return value != nullptr ? *value : Held{};
}

/// A record has a word for a number that JSON lacks, such as `full` for infinity.
double number_in(const Record& record, const Key& key) {
    const auto word = value_in<std::string>(record, key);
    return word.empty() ? value_in<double>(record, key)
                        : std::get<double>(key.type.read(key.name, word));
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

void RecordObject::write(const Key& key, sdbus::Message& reply) const {
    switch (key.type.signature) {
    case 'b':
        reply << value_in<bool>(record_, key);
        break;
    case 'i':
        reply << static_cast<std::int32_t>(value_in<std::int64_t>(record_, key));
        break;
    case 'u':
        reply << static_cast<std::uint32_t>(value_in<std::int64_t>(record_, key));
        break;
    case 't':
        reply << static_cast<std::uint64_t>(value_in<std::int64_t>(record_, key));
        break;
    case 'd':
        reply << number_in(record_, key);
        break;
    default:
        reply << valid_utf8(value_in<std::string>(record_, key));
    }
}

} // namespace scrim::bus
