#include "compositor/gpu/gpu.hpp"

#include "compositor/base/log.hpp"
#include "compositor/gpu/dmabuf_planes.hpp"
#include "compositor/gpu/driver_buffers.hpp"
#include "compositor/gpu/memory_textures.hpp"
#include "compositor/gpu/shared_memory.hpp"
#include "filters/gl/drm_nodes.hpp"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <fmt/format.h>

namespace scrim {
namespace {

bool has_alpha_bytes(std::uint32_t format) {
    return format == DRM_FORMAT_ARGB8888 || format == DRM_FORMAT_ABGR8888;
}

} // namespace

Gpu::Gpu(wl_event_loop* loop, int display_fd, bool needs_dmabuf, const gl::DeviceOptions& options)
    : context_(open_gpu(display_fd, needs_dmabuf, options)), release_(loop, context_->egl) {
    if (context_->fd) {
        render_node_ =
            gl::render_node_of(egl(), context_->fd.get(), device().capabilities().is_software);
    }
    if (!render_node_.empty()) {
        render_fd_ = Descriptor(open(render_node_.c_str(), O_RDWR | O_CLOEXEC));
        if (!render_fd_) {
            log_line(fmt::format("{}: {}; clients may draw in software", render_node_,
                                 std::strerror(errno)));
        }
    }
    shares_layouts_ = device().capabilities().is_software ||
                      (render_fd_ && display_fd >= 0 &&
                       primary_node_of(render_fd_.get()) == primary_node_of(display_fd));
}

int Gpu::largest_buffer() const {
    return std::min(longest_buffer_side, context_->device.capabilities().largest_texture);
}

void Gpu::require_fitting(Size size) const {
    if (std::max(size.width, size.height) > largest_buffer()) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("a buffer of {}x{} is over the limit of {} a side", size.width,
                                size.height, largest_buffer()));
    }
}

void Gpu::finish() const {
    // Without dma-bufs the picture has been read back already.
    if (dmabuf() != nullptr) {
        glFinish();
    }
}

std::string Gpu::summary() const {
    const char* fences = egl().has("EGL_ANDROID_native_fence_sync") ? "native"
                         : egl().has("EGL_KHR_fence_sync")          ? "polled"
                                                                    : "no";
    return fmt::format("GPU: {}, fences {}; {}", context_->device.capabilities().summary(), fences,
                       dmabuf() != nullptr
                           ? fmt::format("dma-buf on {}, modifiers {}, render node {}",
                                         context_->node,
                                         context_->importer->has_modifiers() ? "yes" : "no",
                                         has_render_node() ? render_node_ : "none")
                           : "no DRM device, so shared memory only");
}

Gpu::KnownBuffer& Gpu::known(wlr_buffer& buffer) {
    const auto [entry, is_new] = buffers_.try_emplace(&buffer);
    if (is_new) {
        entry->second.listeners.on(buffer.events.destroy,
                                   [this, key = &buffer] { buffers_.erase(key); });
    }
    return entry->second;
}

const EglImage& Gpu::image_of(wlr_buffer& buffer, const wlr_dmabuf_attributes& dmabuf) {
    EglImage& image = known(buffer).image;
    if (!image) {
        image = context_->importer->import(dmabuf);
    }
    return image;
}

bool Gpu::accepts(const wlr_dmabuf_attributes& dmabuf) const {
    try {
        require_fitting({dmabuf.width, dmabuf.height});
        require_possible_layout(dmabuf);
        gl::TextureHandle trial;
        if (context_->formats->can_split(dmabuf)) {
            for (const PlaneView& view : pixel_format(dmabuf.format)->views()) {
                attach_image(trial, Channels::Rgba,
                             context_->importer->import(view_of(dmabuf, view)));
            }
        } else {
            attach_image(trial, context_->formats->channels_of(dmabuf),
                         context_->importer->import(dmabuf));
        }
        return true;
    } catch (const Error& error) {
        log_line(error.what());
        return false;
    }
}

void Gpu::retire(ClientTexture texture) {
    if (texture.source) {
        release_.add(std::move(texture.source));
    }
}

ClientTexture Gpu::shared_texture(wlr_buffer& buffer, const EglImage& image, Channels channels,
                                  std::uint32_t format) {
    if (channels == Channels::External && !device().capabilities().external_images) {
        throw Error(ErrorKind::Failed,
                    "a buffer needs GL_OES_EGL_image_external, which is missing");
    }
    SharedTexture& handle = known(buffer).texture;
    if (!handle) {
        handle = std::make_shared<gl::TextureHandle>();
    }
    attach_image(*handle, channels, image);
    return {handle,
            {buffer.width, buffer.height},
            channels,
            format,
            BufferLock(wlr_buffer_lock(&buffer))};
}

ClientTexture Gpu::split_texture(wlr_buffer& buffer, const wlr_dmabuf_attributes& dmabuf) {
    constexpr int green_channel = 1;
    const PixelFormat& format = *pixel_format(dmabuf.format);
    const std::vector<PlaneView> views = format.views();
    KnownBuffer& entry = known(buffer);
    for (std::size_t i = 0; i < views.size(); ++i) {
        if (i == entry.plane_images.size()) {
            entry.plane_images.push_back(context_->importer->import(view_of(dmabuf, views[i])));
            entry.plane_textures.push_back(std::make_shared<gl::TextureHandle>());
        }
        attach_image(*entry.plane_textures[i], Channels::Rgba, entry.plane_images[i]);
    }
    ClientTexture texture{.size = {buffer.width, buffer.height},
                          .format = dmabuf.format,
                          .source = BufferLock(wlr_buffer_lock(&buffer))};
    texture.take_planes(device().capabilities(), entry.plane_textures,
                        format.yuv_planes(green_channel));
    return texture;
}

void Gpu::tell_encoding(const ClientTexture& texture, const YuvEncoding& encoding) {
    wlr_dmabuf_attributes dmabuf{};
    if (texture.channels != Channels::External || !is_yuv(texture.format) ||
        !wlr_buffer_get_dmabuf(texture.source.get(), &dmabuf)) {
        return;
    }
    KnownBuffer& entry = known(*texture.source);
    // If the driver refuses the hints, the old image stays and it is not asked again.
    if (std::exchange(entry.encoding, encoding) != encoding) {
        contained([&] {
            EglImage image = context_->importer->import(dmabuf, encoding);
            attach_image(*texture.handle, Channels::External, image);
            entry.image = std::move(image);
        });
    }
}

ClientTexture Gpu::texture_of(wlr_buffer& buffer) {
    const Size size{buffer.width, buffer.height};
    require_fitting(size);
    if (const DriverImage* own = driver_image_of(buffer)) {
        ClientTexture texture =
            shared_texture(buffer, own->image, own->channels,
                           own->has_alpha ? DRM_FORMAT_ABGR8888 : DRM_FORMAT_XBGR8888);
        texture.bottom_up = own->bottom_up;
        return texture;
    }
    if (wlr_dmabuf_attributes planes{};
        dmabuf() != nullptr && wlr_buffer_get_dmabuf(&buffer, &planes)) {
        require_possible_layout(planes);
        return dmabuf()->can_split(planes)
                   ? split_texture(buffer, planes)
                   : shared_texture(buffer, image_of(buffer, planes), dmabuf()->channels_of(planes),
                                    planes.format);
    }

    const BufferAccess memory(buffer, WLR_BUFFER_DATA_PTR_ACCESS_READ);
    ClientTexture texture = textures_for_memory(device().capabilities(), memory.format, size);
    if (surveys_alpha_ && has_alpha_bytes(memory.format)) {
        texture.alpha.emplace(size);
    }
    update(texture, Box::of(size), {memory.pixels, memory.stride});
    return texture;
}

void Gpu::update(const ClientTexture& texture, const Box& box, gl::PixelRows rows) {
    // Whole tiles, so that the survey is true of the texture even if the client's damage is not.
    const Box inside =
        texture.alpha ? texture.alpha->tiles_under(box) : intersection(box, Box::of(texture.size));
    uploaded_bytes_ += 4 * inside.pixels();
    if (!inside.empty()) {
        copy_from_memory(device().capabilities(), texture, inside,
                         first_plane(texture.format, texture.size.height, rows));
    }
    if (texture.alpha) {
        texture.alpha->survey(inside, rows.first, rows.stride);
    }
}

std::optional<AlphaRegions> Gpu::alpha_of(const ClientTexture& texture, float threshold) {
    if (texture.source || !has_alpha_bytes(texture.format)) {
        return std::nullopt;
    }
    surveys_alpha_ = true;
    if (!texture.alpha) {
        // Its buffer is long released. If it cannot be read back, later commits fill the tiles in.
        texture.alpha.emplace(texture.size);
        contained([&] {
            const Picture pixels = gl::Framebuffer(texture.size, texture.handle->get()).picture();
            texture.alpha->survey(Box::of(texture.size), pixels.rgba.data(),
                                  std::size_t{4} * pixels.width);
        });
    }
    return texture.alpha->regions(threshold);
}

std::shared_ptr<BufferTarget> Gpu::target_of(wlr_buffer& buffer,
                                             const std::shared_ptr<gl::Framebuffer>& stand_in) {
    std::shared_ptr<BufferTarget>& target = known(buffer).target;
    const Size size{buffer.width, buffer.height};
    if (target && (!stand_in || target->framebuffer == stand_in)) {
        return target;
    }
    if (wlr_dmabuf_attributes dmabuf{};
        context_->importer && wlr_buffer_get_dmabuf(&buffer, &dmabuf)) {
        target = std::make_shared<BufferTarget>(BufferTarget{
            std::make_shared<gl::Framebuffer>(framebuffer_on(image_of(buffer, dmabuf), size))});
    } else {
        target = std::make_shared<BufferTarget>(
            BufferTarget{stand_in ? stand_in : std::make_shared<gl::Framebuffer>(size), true});
    }
    return target;
}

BufferTarget* Gpu::existing_target(wlr_buffer& buffer) const {
    const auto found = buffers_.find(&buffer);
    return found != buffers_.end() ? found->second.target.get() : nullptr;
}

std::optional<ClientTexture> Gpu::censored(wlr_buffer& buffer) const {
    const BufferTarget* target = existing_target(buffer);
    return target != nullptr && target->censored ? std::optional(target->censored()) : std::nullopt;
}

void Gpu::read_back(const BufferTarget& target, wlr_buffer& buffer, const Region& region) {
    const BufferAccess memory(buffer, WLR_BUFFER_DATA_PTR_ACCESS_WRITE);
    for (const Box& box : (region & Box::of(target.framebuffer->size())).simplified(16).boxes()) {
        target.framebuffer->read(device().capabilities(), box, true,
                                 memory.pixels + box.y * memory.stride + box.x * 4, memory.stride);
    }
}

} // namespace scrim
