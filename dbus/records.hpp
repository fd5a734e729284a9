#pragma once

#include "control/control.hpp"
#include "dbus/versions.hpp"

namespace scrim::bus {

/// `a{sv}`.
using Dictionary = std::map<std::string, sdbus::Variant>;

/// The results have only text that the bus can carry.
std::vector<Dictionary> describe_filters(const Catalogue& catalogue);
std::map<std::string, std::string> describe_presets(const Catalogue& catalogue);

} // namespace scrim::bus
