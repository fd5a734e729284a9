#pragma once

#include "compositor/last_good.hpp"
#include "config/configuration.hpp"

namespace scrim {

/// What scrim starts on.
struct FirstConfiguration {
    Configuration configuration;
    std::optional<LastGood::Sources> sources; ///< Set if it came from the file itself.
};

/// Loads what `file` names. Throws Error if that is broken.
FirstConfiguration load_first(ConfigurationFile& file, const FilterCheck& check);

/// Likewise, but for a file that is broken, emptied or gone it takes the last good one, or else the
/// defaults, and logs which.
FirstConfiguration load_or_fall_back(ConfigurationFile& file, const LastGood& last_good,
                                     const FilterCheck& check);

} // namespace scrim
