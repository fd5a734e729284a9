#pragma once

#include "dbus/records.hpp"

#include <nlohmann/json.hpp>

namespace scrim::ctl {

using Json = nlohmann::json;

Json to_json(const bus::Dictionary& dictionary);
Json to_json(const std::vector<bus::Dictionary>& dictionaries);

/// In ASCII, so that no title can steer a terminal. An indent of -1 gives one line.
void print_json(const Json& json, int indent = 2);

/// For a table: text as it is, `yes` or `no`, a number without needless digits, nothing for null.
std::string cell(const Json& value);
/// Nothing if `object` lacks the key.
std::string cell(const Json& object, const std::string& key);

} // namespace scrim::ctl
