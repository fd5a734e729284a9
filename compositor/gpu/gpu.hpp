#pragma once

#include "compositor/gpu/buffer_release.hpp"
#include "compositor/gpu/client_texture.hpp"
#include "compositor/gpu/context.hpp"
#include "compositor/gpu/pixel_formats.hpp"
#include "compositor/loop/listener.hpp"

namespace scrim {

/// Longer sides are refused even where the GPU could hold them: uploads would stall the screen.
constexpr int longest_buffer_side = 8192;

/// What is drawn for one of an output's or cursor's buffers.
struct BufferTarget {
    /// The buffer itself if it is a dma-buf, or else a texture that stands in for it.
    std::shared_ptr<gl::Framebuffer> framebuffer;
    bool stands_in = false;
    Region stale = everywhere; ///< Where the buffer is behind the output's picture.
    /// Set while the buffer may show a secure window. It draws what a capture gets instead.
    std::function<ClientTexture()> censored;
};

/// The GL context, and how buffers get into and out of it.
class Gpu {
public:
    /// `display_fd` is the backend's DRM device, or negative. Throws Error.
    Gpu(wl_event_loop* loop, int display_fd, bool needs_dmabuf, const gl::DeviceOptions& options);

    gl::Device& device() { return context_->device; }
    const gl::EglContext& egl() const { return context_->egl; }
    /// Null without a DRM device.
    const DmabufFormats* dmabuf() const {
        return context_->formats ? &*context_->formats : nullptr;
    }
    /// The device on which clients are to allocate: the GPU's render node, if it has one.
    int drm_fd() const { return render_fd_ ? render_fd_.get() : context_->fd.get(); }
    bool has_render_node() const { return static_cast<bool>(render_fd_); }
    bool draws_on_render_node() const { return context_->node == render_node_; }
    /// The display understands a buffer that has no modifier.
    bool shares_layouts_with_display() const { return shares_layouts_; }
    int largest_buffer() const;
    int largest_target() const { return context_->device.capabilities().largest_texture; }
    std::string summary() const;
    /// Waits for the GPU. It is for what wlroots draws and hands on at once: cursors and captures.
    void finish() const;

    /// Whether `texture_of` would take it. If not, the cause is logged.
    bool accepts(const wlr_dmabuf_attributes& dmabuf) const;
    /// The client gets its buffer back once the GPU has finished with it.
    void retire(ClientTexture texture);
    /// Throws Error.
    ClientTexture texture_of(wlr_buffer& buffer);
    /// An external sampler must be told what a YUV buffer's numbers mean. For others it does
    /// nothing.
    void tell_encoding(const ClientTexture& texture, const YuvEncoding& encoding);
    /// `rows` are as wlroots gives them.
    void update(const ClientTexture& texture, const Box& box, gl::PixelRows rows);
    /// What `update` has copied since the last call.
    std::int64_t take_uploaded_bytes() { return std::exchange(uploaded_bytes_, 0); }
    /// Known only for copies of shared memory.
    std::optional<AlphaRegions> alpha_of(const ClientTexture& texture, float threshold);

    /// Lives as long as the buffer. If that is memory, `stand_in` is used for it, or else a new
    /// texture. Throws Error.
    std::shared_ptr<BufferTarget>
    target_of(wlr_buffer& buffer, const std::shared_ptr<gl::Framebuffer>& stand_in = nullptr);
    /// Null if nothing has been drawn for the buffer.
    BufferTarget* existing_target(wlr_buffer& buffer) const;
    /// Whoever is not the display must read this in place of the buffer, if it is set. Throws
    /// Error.
    std::optional<ClientTexture> censored(wlr_buffer& buffer) const;
    /// Copies what a stand-in holds into the buffer's memory.
    void read_back(const BufferTarget& target, wlr_buffer& buffer, const Region& region);

private:
    struct KnownBuffer {
        EglImage image;
        YuvEncoding encoding; ///< What `image` was made with.
        SharedTexture texture;
        std::vector<EglImage> plane_images; ///< In place of those, for YUV that is split.
        std::vector<SharedTexture> plane_textures;
        std::shared_ptr<BufferTarget> target;
        Listeners listeners;
    };

    void require_fitting(Size size) const;
    ClientTexture shared_texture(wlr_buffer& buffer, const EglImage& image, Channels channels,
                                 std::uint32_t format);
    ClientTexture split_texture(wlr_buffer& buffer, const wlr_dmabuf_attributes& dmabuf);
    KnownBuffer& known(wlr_buffer& buffer);
    const EglImage& image_of(wlr_buffer& buffer, const wlr_dmabuf_attributes& dmabuf);

    std::unique_ptr<GpuContext> context_;
    std::string render_node_;
    Descriptor render_fd_;
    bool shares_layouts_ = false;
    std::unordered_map<wlr_buffer*, KnownBuffer> buffers_;
    BufferRelease release_;
    std::int64_t uploaded_bytes_ = 0;
    bool surveys_alpha_ = false; ///< Not until it is first asked for, since it reads each upload.
};

} // namespace scrim
