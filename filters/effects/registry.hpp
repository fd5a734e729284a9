#pragma once

#include "filters/effects/context.hpp"

namespace scrim {

// Each is in the file of its name. A result may run past the input's edge.
using EffectBuilder = Image(const FilterContext&, const Image&, const Filter&);
EffectBuilder build_bloom;
EffectBuilder build_blur;
EffectBuilder build_colour_matrix;
EffectBuilder build_convolve;
EffectBuilder build_dim_flashes;
EffectBuilder build_dof;
EffectBuilder build_drop_shadow;
EffectBuilder build_legible;
EffectBuilder build_lut;
EffectBuilder build_motion_blur;
EffectBuilder build_progressive_blur;
EffectBuilder build_reflection;
EffectBuilder build_refract;
EffectBuilder build_snow;

/// The builder of a built-in filter of kind `effect`. Throws Error if there is none.
EffectBuilder* effect_named(std::string_view name);
/// False for a user's own filter, whatever its name.
bool is_built_by(const Filter& filter, EffectBuilder* builder);

} // namespace scrim
