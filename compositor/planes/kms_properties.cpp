#include "compositor/planes/kms_properties.hpp"

#include "filters/base/owned.hpp"

#include <xf86drmMode.h>

#include <span>

namespace scrim {

KmsProperties::KmsProperties(int fd, std::uint32_t object, std::uint32_t type) : object_(object) {
    const Owned<drmModeObjectProperties, drmModeFreeObjectProperties> all(
        drmModeObjectGetProperties(fd, object, type));
    for (std::uint32_t i = 0; all && i < all->count_props; ++i) {
        const Owned<drmModePropertyRes, drmModeFreeProperty> one(
            drmModeGetProperty(fd, all->props[i]));
        if (!one) {
            continue;
        }
        Property& property = properties_[one->name] = {one->prop_id, all->prop_values[i]};
        for (const drm_mode_property_enum& word : std::span(one->enums, one->count_enums)) {
            property.choices[word.name] = word.value;
        }
    }
}

std::uint32_t KmsProperties::id_of(const std::string& name) const {
    const auto found = properties_.find(name);
    return found != properties_.end() ? found->second.id : 0;
}

std::optional<std::uint64_t> KmsProperties::value_of(const std::string& name) const {
    const auto found = properties_.find(name);
    return found != properties_.end() ? std::optional(found->second.value) : std::nullopt;
}

std::optional<std::uint64_t> KmsProperties::choice(const std::string& name,
                                                   const std::string& word) const {
    const auto found = properties_.find(name);
    return found != properties_.end() && found->second.choices.contains(word)
               ? std::optional(found->second.choices.at(word))
               : std::nullopt;
}

} // namespace scrim
