#pragma once

#include "compositor/base/wlroots.hpp"
#include "compositor/gpu/egl_images.hpp"

namespace scrim {

/// Makes EGL images of dma-bufs, with no copy.
class DmabufImporter {
public:
    /// `node` is what `egl` was opened on. Throws Error, naming the extension that is missing.
    DmabufImporter(const gl::EglContext& egl, const gl::Capabilities& capabilities,
                   const std::string& node);

    bool has_modifiers() const { return has_modifiers_; }
    /// `encoding` is a hint for the external sampler, if the format is YUV. Throws Error.
    EglImage import(const wlr_dmabuf_attributes& dmabuf, const YuvEncoding& encoding = {}) const;

private:
    void require_mappable(const wlr_dmabuf_attributes& dmabuf) const;

    const gl::EglContext& egl_;
    bool has_modifiers_;
    Descriptor software_node_; ///< Opened anew, so that its handles are not the driver's.
};

} // namespace scrim
