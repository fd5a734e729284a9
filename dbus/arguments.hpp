#pragma once

// A call's arguments as requests. Names and types are checked here, meaning by the Control.
// Every function throws Error.

#include "dbus/records.hpp"

namespace scrim::bus {

/// A method's name and a struct of its arguments.
using BatchCall = sdbus::Struct<std::string, sdbus::Variant>;
using SetArguments = sdbus::Struct<std::string, std::string, std::string, Dictionary>;
using ClearArguments = sdbus::Struct<std::string, std::string, Dictionary>;
using ConfigureArguments = sdbus::Struct<std::string, Dictionary, Dictionary>;

Request set_request(const std::string& target, const std::string& slot, const std::string& chain,
                    const Dictionary& options);
Request clear_request(const std::string& target, const std::string& slot,
                      const Dictionary& options);
Request configure_request(const std::string& target, const Dictionary& properties,
                          const Dictionary& options);
std::vector<Request> batch_requests(const std::vector<BatchCall>& calls);

/// Reads the options of Screenshot.
bool wants_unfiltered(const Dictionary& options);

} // namespace scrim::bus
