#pragma once

#include "control/control.hpp"
#include "dbus/versions.hpp"

#include <map>
#include <memory>
#include <optional>

namespace scrim::bus {

class RecordObject;

/// Keeps a bus object for each window and output, and signals how they change. It reads only the
/// windows that have changed, and those one at a time, so that many cannot stall the screen.
class Mirror {
public:
    using Objects = std::map<std::string, std::unique_ptr<RecordObject>>; ///< By path.

    Mirror(sdbus::IConnection& connection, const Control& control);
    ~Mirror();
    Mirror(const Mirror&) = delete;
    Mirror& operator=(const Mirror&) = delete;

    /// Updates the outputs, and notes which windows are out of date.
    void compare();
    bool is_behind() const { return !behind_.empty(); }
    /// Updates one of those windows.
    void catch_up();

    /// No older than the last `compare`. Null if there is none.
    const RecordObject* at(const std::string& path);
    const Objects& all();

private:
    void update_window(const std::string& path);
    void put(const std::string& path, bool is_window, std::optional<Record> record);

    sdbus::IConnection& connection_;
    const Control& control_;
    Objects objects_;
    std::vector<std::string> output_paths_;
    std::vector<Control::Stamp> stamps_;          ///< At the last `compare`, by window.
    std::map<std::string, std::uint64_t> behind_; ///< Windows, by path.
};

} // namespace scrim::bus
