#pragma once

#include "compositor/gpu/dmabuf.hpp"
#include "compositor/gpu/drm_formats.hpp"

namespace scrim {

/// The dma-bufs that the GPU takes. Drivers list formats that they then refuse, and older ones list
/// none, so each format is tried on a linear buffer. Other layouts are taken on the driver's word.
class DmabufFormats {
public:
    DmabufFormats(const gl::EglContext& egl, const gl::Capabilities& capabilities,
                  const DmabufImporter& importer);

    const FormatSet& for_textures() const { return textures_; }
    const FormatSet& for_targets() const { return targets_; }
    /// Each plane of this YUV buffer can be a texture of its own.
    bool can_split(const wlr_dmabuf_attributes& dmabuf) const {
        return split_.has(dmabuf.format, dmabuf.modifier);
    }
    /// For one that is not split. YUV needs the external sampler: a plain one shows luma as red.
    Channels channels_of(const wlr_dmabuf_attributes& dmabuf) const;

private:
    bool samples_plainly(std::uint32_t format, std::uint64_t modifier) const;
    void add_split_formats(bool imports_later_planes);

    FormatSet textures_;
    FormatSet external_;
    FormatSet split_;
    FormatSet targets_;
};

} // namespace scrim
