#pragma once

#include "filters/effects/context.hpp"

namespace scrim {

/// The builder of a built-in filter of kind `effect`. Throws Error if there is none.
BuildEffect effect_named(std::string_view name);

} // namespace scrim
