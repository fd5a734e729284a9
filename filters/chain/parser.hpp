#pragma once

#include "filters/chain/catalogue.hpp"

namespace scrim {

/// The work of `Catalogue::parse`.
Chain parse_chain(std::string_view text, Place place, const Catalogue& catalogue,
                  AssetStore& assets);

} // namespace scrim
