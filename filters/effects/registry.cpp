#include "filters/effects/registry.hpp"

#include "filters/base/error.hpp"

namespace scrim {
namespace {

struct Entry {
    std::string_view name;
    EffectBuilder* build;
};

constexpr std::array effects{
    Entry{"bloom", build_bloom},
    Entry{"blur", build_blur},
    Entry{"color-matrix", build_colour_matrix},
    Entry{"convolve", build_convolve},
    Entry{"dim-flashes", build_dim_flashes},
    Entry{"dof", build_dof},
    Entry{"drop-shadow", build_drop_shadow},
    Entry{"legible", build_legible},
    Entry{"lut", build_lut},
    Entry{"motion-blur", build_motion_blur},
    Entry{"progressive-blur", build_progressive_blur},
    Entry{"reflection", build_reflection},
    Entry{"refract", build_refract},
    Entry{"snow", build_snow},
};

} // namespace

EffectBuilder* effect_named(std::string_view name) {
    for (const Entry& entry : effects) {
        if (entry.name == name) {
            return entry.build;
        }
    }
    throw Error(ErrorKind::Failed, "no passes are known for the filter " + std::string(name));
}

bool is_built_by(const Filter& filter, EffectBuilder* builder) {
    return filter.definition->kind == FilterKind::Effect &&
           effect_named(filter.definition->name) == builder;
}

} // namespace scrim
