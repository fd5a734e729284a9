#include "compositor/planes/kms_planes.hpp"

#include "filters/base/owned.hpp"

#include <drm_fourcc.h>
#include <xf86drmMode.h>

#include <cmath>
#include <span>

namespace scrim {
namespace {

// In the order of YuvMatrix and of YuvRange.
constexpr std::array matrix_words{"ITU-R BT.601 YCbCr", "ITU-R BT.709 YCbCr",
                                  "ITU-R BT.2020 YCbCr"};
constexpr std::array range_words{"YCbCr limited range", "YCbCr full range"};

using Plane = Owned<drmModePlane, drmModeFreePlane>;

std::uint32_t bit_of_crtc(int fd, std::uint32_t crtc) {
    const Owned<drmModeRes, drmModeFreeResources> resources(drmModeGetResources(fd));
    for (int i = 0; resources && i < resources->count_crtcs; ++i) {
        if (resources->crtcs[i] == crtc) {
            return 1U << static_cast<unsigned>(i);
        }
    }
    return 0;
}

std::vector<BufferKind> kinds_of(int fd, const drmModePlane& plane,
                                 const KmsProperties& properties) {
    std::vector<BufferKind> kinds;
    const Owned<drmModePropertyBlobRes, drmModeFreePropertyBlob> blob(drmModeGetPropertyBlob(
        fd, static_cast<std::uint32_t>(properties.value_of("IN_FORMATS").value_or(0))));
    for (drmModeFormatModifierIterator at{};
         blob && drmModeFormatModifierBlobIterNext(blob.get(), &at);) {
        kinds.push_back({at.fmt, at.mod});
    }
    if (kinds.empty()) {
        for (const std::uint32_t format : std::span(plane.formats, plane.count_formats)) {
            kinds.push_back({format, DRM_FORMAT_MOD_LINEAR});
        }
    }
    return kinds;
}

/// Leaves `choices` as they are if the plane has no such property.
template <typename Choice>
void read_choices(const KmsProperties& properties, const std::string& name,
                  std::span<const char* const> words, std::vector<Choice>& choices) {
    if (properties.id_of(name) != 0) {
        choices.clear();
    }
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (properties.choice(name, words[i])) {
            choices.push_back(static_cast<Choice>(i));
        }
    }
}

DisplayPlane described(int fd, const drmModePlane& plane, const KmsProperties& properties) {
    DisplayPlane description{.id = plane.plane_id,
                             .is_primary = properties.value_of("type") == DRM_PLANE_TYPE_PRIMARY,
                             .kinds = kinds_of(fd, plane, properties),
                             .blends_premultiplied =
                                 properties.id_of("pixel blend mode") == 0 ||
                                 properties.choice("pixel blend mode", "Pre-multiplied")};
    read_choices(properties, "COLOR_ENCODING", matrix_words, description.matrices);
    read_choices(properties, "COLOR_RANGE", range_words, description.ranges);
    return description;
}

std::uint64_t in_16_16(double value) {
    return static_cast<std::uint64_t>(std::llround(std::max(value, 0.0) * 65536));
}

} // namespace

KmsPlanes KmsPlanes::of_connector(int fd, std::uint32_t connector) {
    // Without atomic mode setting, the connector has no such property.
    const auto crtc = static_cast<std::uint32_t>(
        KmsProperties(fd, connector, DRM_MODE_OBJECT_CONNECTOR).value_of("CRTC_ID").value_or(0));
    KmsPlanes found{.crtc = KmsProperties(fd, crtc, DRM_MODE_OBJECT_CRTC)};
    const Owned<drmModePlaneRes, drmModeFreePlaneResources> all(drmModeGetPlaneResources(fd));
    if (!all || found.crtc.id_of("OUT_FENCE_PTR") == 0) {
        return found;
    }
    const std::uint32_t crtc_bit = bit_of_crtc(fd, crtc);
    for (const std::uint32_t id : std::span(all->planes, all->count_planes)) {
        const Plane plane(drmModeGetPlane(fd, id));
        KmsProperties properties(fd, id, DRM_MODE_OBJECT_PLANE);
        const std::optional<std::uint64_t> type = properties.value_of("type");
        if (plane &&
            (type == DRM_PLANE_TYPE_PRIMARY
                 ? plane->crtc_id == crtc
                 : type == DRM_PLANE_TYPE_OVERLAY && (plane->possible_crtcs & crtc_bit) != 0)) {
            found.planes.push_back(described(fd, *plane, properties));
            found.properties[id] = std::move(properties);
        }
    }
    // The kernel's order. No zpos is changed, since wlroots would not put it back.
    std::ranges::sort(found.planes, {}, [&](const DisplayPlane& plane) {
        return std::pair(
            found.properties.at(plane.id).value_of("zpos").value_or(plane.is_primary ? 0 : 1),
            plane.id);
    });
    if (std::ranges::none_of(found.planes, &DisplayPlane::is_primary)) {
        found.planes.clear();
    }
    return found;
}

std::map<std::uint32_t, std::uint64_t> values_for(const PlaneSetting& setting,
                                                  const KmsProperties& plane, std::uint32_t crtc) {
    std::map<std::uint32_t, std::uint64_t> values;
    const auto set = [&](const std::string& name, std::optional<std::uint64_t> value) {
        if (value && plane.id_of(name) != 0) {
            values[plane.id_of(name)] = *value;
        }
    };
    const auto choose = [&](const std::string& name, const std::string& word) {
        set(name, plane.choice(name, word));
    };
    set("FB_ID", setting.framebuffer);
    set("CRTC_ID", setting.framebuffer != 0 ? crtc : 0);
    if (setting.framebuffer == 0) {
        return values;
    }
    const Rect& source = setting.source;
    set("SRC_X", in_16_16(source.x));
    set("SRC_Y", in_16_16(source.y));
    set("SRC_W", in_16_16(source.x + source.width) - in_16_16(source.x));
    set("SRC_H", in_16_16(source.y + source.height) - in_16_16(source.y));
    set("CRTC_X", setting.destination.x);
    set("CRTC_Y", setting.destination.y);
    set("CRTC_W", setting.destination.width);
    set("CRTC_H", setting.destination.height);
    // Whoever had the plane before may have left these changed.
    set("alpha", 0xffff);
    set("rotation", DRM_MODE_ROTATE_0);
    choose("pixel blend mode", "Pre-multiplied");
    if (setting.encoding) {
        choose("COLOR_ENCODING",
               matrix_words.at(static_cast<std::size_t>(setting.encoding->matrix)));
        choose("COLOR_RANGE", range_words.at(static_cast<std::size_t>(setting.encoding->range)));
    }
    return values;
}

} // namespace scrim
