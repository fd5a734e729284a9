#pragma once

#include "compositor/output/output_list.hpp"
#include "control/identity.hpp"

// What `mirror-of` makes of the outputs that are there now.
namespace scrim {

/// The output whose windows this one shows. That is itself, unless it is a mirror.
Output& source_of(const Output& output, const OutputList& outputs);
bool is_mirror(const Output& output, const OutputList& outputs);

/// It is in use, is no mirror, and may show the windows of `who`.
bool takes_windows(const Output& output, const OutputList& outputs, const Identity& who);
/// The first such output whose name matches the glob; or null.
Output* output_for_windows(const std::string& pattern, const OutputList& outputs,
                           const Identity& who = {});

/// The output whose frames answer the frame callbacks of the windows on `source`: itself while it
/// is lit, and else the first of its mirrors that is; or null.
Output* pacing_output(const Output& source, const OutputList& outputs);

} // namespace scrim
