#pragma once

#include "control/settings.hpp"
#include "filters/catalogue/catalogue.hpp"

namespace scrim {

/// Settings, with the catalogue in which all their chains parse.
struct Configuration {
    Settings settings;
    Catalogue catalogue;
};

} // namespace scrim
