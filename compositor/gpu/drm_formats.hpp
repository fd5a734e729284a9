#pragma once

#include "compositor/base/wlroots.hpp"

namespace scrim {

/// Formats, each with its modifiers.
class FormatSet {
public:
    FormatSet() = default;
    ~FormatSet() { wlr_drm_format_set_finish(&set_); }
    FormatSet(const FormatSet&) = delete;
    FormatSet& operator=(const FormatSet&) = delete;

    void add(std::uint32_t format, std::uint64_t modifier) {
        wlr_drm_format_set_add(&set_, format, modifier);
    }
    bool has(std::uint32_t format, std::uint64_t modifier) const {
        return wlr_drm_format_set_has(&set_, format, modifier);
    }
    const wlr_drm_format_set* get() const { return &set_; }

private:
    wlr_drm_format_set set_{};
};

} // namespace scrim
