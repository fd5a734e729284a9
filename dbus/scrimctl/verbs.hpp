#pragma once

// Each throws Error or sdbus::Error.

#include "dbus/scrimctl/client.hpp"
#include "dbus/scrimctl/command.hpp"

namespace scrim::ctl {

void list_windows(Client& client, const Command& command);
void list_outputs(Client& client, const Command& command);
void list_stats(Client& client, const Command& command);
/// The compositor's filters, or with none running, those that it would have.
void list_filters(const Command& command);
/// These two end only by throwing.
void monitor(Client& client, const Command& command);
void print_keys(Client& client, const Command& command);

/// Reads the batch's file into its requests.
void read_batch(Command& command);
/// With a held effect, ends only by throwing or by a signal.
void change(Client& client, const Command& command);

void screenshot(Client& client, const Command& command);
void preview(const Command& command);
/// Throws, once the report is printed, if it holds a failure.
void run_doctor(const Command& command);

/// The filters and presets of the configuration that scrim would find.
Catalogue local_catalogue(const Command& command);

} // namespace scrim::ctl
