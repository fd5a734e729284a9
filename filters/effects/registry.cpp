#include "filters/effects/registry.hpp"

#include "filters/base/error.hpp"
#include "filters/effects/bloom.hpp"
#include "filters/effects/blur.hpp"
#include "filters/effects/dof.hpp"

namespace scrim {
namespace {

struct Entry {
    std::string_view name;
    BuildEffect build;
};

constexpr std::array effects{
    Entry{"bloom", build_bloom},
    Entry{"blur", build_blur},
    Entry{"dof", build_dof},
};

} // namespace

BuildEffect effect_named(std::string_view name) {
    for (const Entry& entry : effects) {
        if (entry.name == name) {
            return entry.build;
        }
    }
    throw Error(ErrorKind::Failed, "no passes are known for the filter " + std::string(name));
}

} // namespace scrim
