#include "dbus/mirror.hpp"

#include "dbus/names.hpp"
#include "dbus/paths.hpp"
#include "dbus/record_object.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace scrim::bus {

Mirror::Mirror(sdbus::IConnection& connection, const Control& control)
    : connection_(connection), control_(control) {}

Mirror::~Mirror() = default;

void Mirror::compare() {
    std::vector<std::string> gone = std::exchange(output_paths_, {});
    for (Record& output : control_.outputs()) {
        output_paths_.push_back(output_path(std::get<std::string>(output.at("name"))));
        std::erase(gone, output_paths_.back());
        put(output_paths_.back(), false, std::move(output));
    }
    for (const std::string& path : gone) {
        put(path, false, std::nullopt);
    }

    std::vector<Control::Stamp> stamps = control_.window_stamps();
    std::sort(stamps.begin(), stamps.end());
    std::vector<Control::Stamp> differing;
    std::set_symmetric_difference(stamps.begin(), stamps.end(), stamps_.begin(), stamps_.end(),
                                  std::back_inserter(differing));
    for (const auto& [window, stamp] : differing) {
        behind_.emplace(window_path(window), window);
    }
    stamps_ = std::move(stamps);
}

void Mirror::catch_up() {
    update_window(behind_.begin()->first);
}

const RecordObject* Mirror::at(const std::string& path) {
    update_window(path);
    const auto found = objects_.find(path);
    return found != objects_.end() ? found->second.get() : nullptr;
}

const Mirror::Objects& Mirror::all() {
    while (is_behind()) {
        catch_up();
    }
    return objects_;
}

void Mirror::update_window(const std::string& path) {
    const auto late = behind_.extract(path);
    if (!late) {
        return;
    }
    // It may have changed since `compare`, and may change back before the next.
    const auto noted =
        std::lower_bound(stamps_.begin(), stamps_.end(), Control::Stamp{late.mapped(), 0});
    const bool was_noted = noted != stamps_.end() && noted->first == late.mapped();
    std::optional<Control::StampedRecord> window =
        was_noted ? control_.window(late.mapped()) : std::nullopt;
    if (window) {
        noted->second = window->stamp;
        put(late.key(), true, std::move(window->record));
        return;
    }
    if (was_noted) {
        stamps_.erase(noted);
    }
    put(late.key(), true, std::nullopt);
}

void Mirror::put(const std::string& path, bool is_window, std::optional<Record> record) {
    if (!record) {
        if (const auto gone = objects_.extract(path)) {
            gone.mapped()->announce_removal();
        }
    } else if (const auto found = objects_.find(path); found != objects_.end()) {
        found->second->update(std::move(*record));
    } else {
        const RecordObject::Interface interface{is_window ? window_interface : output_interface,
                                                is_window ? window_keys() : output_keys()};
        objects_.emplace(
            path, std::make_unique<RecordObject>(connection_, path, interface, std::move(*record)));
    }
}

} // namespace scrim::bus
