#pragma once

#include "control/key.hpp"
#include "control/record.hpp"
#include "dbus/versions.hpp"

namespace scrim::bus {

/// A window or an output on the bus. Its properties are the keys that a record shows.
class RecordObject {
public:
    struct Interface {
        const char* name;
        const KeyTable& keys;
    };

    /// Announces it.
    RecordObject(sdbus::IConnection& connection, const std::string& path, Interface interface,
                 Record record);
    RecordObject(const RecordObject&) = delete;
    RecordObject& operator=(const RecordObject&) = delete;

    const Interface& interface() const { return interface_; }
    /// As its property has it.
    KeyValue value_of(const Key& key) const;
    /// Announces what differs.
    void update(Record record);
    void announce_removal() { object_->emitInterfacesRemovedSignal(); }

private:
    void write(const Key& key, sdbus::Message& reply) const;

    Interface interface_;
    Record record_;
    std::unique_ptr<sdbus::IObject> object_;
};

} // namespace scrim::bus
