#pragma once

#include "compositor/base/wlroots.hpp"
#include "compositor/loop/listener.hpp"

#include <map>

namespace scrim {

/// The KMS framebuffers of dma-bufs. Each lives as long as its buffer.
class Framebuffers {
public:
    explicit Framebuffers(int drm_fd) : fd_(drm_fd) {}

    /// The buffer's pixels, read as `format`. 0 if the display cannot take them.
    std::uint32_t of(wlr_buffer& buffer, std::uint32_t format);

private:
    class Framebuffer {
    public:
        Framebuffer(int fd, const wlr_dmabuf_attributes& dmabuf, std::uint32_t format);
        ~Framebuffer();
        Framebuffer(const Framebuffer&) = delete;
        Framebuffer& operator=(const Framebuffer&) = delete;

        std::uint32_t id = 0;
        Listeners listeners;

    private:
        int fd_;
    };

    int fd_;
    std::map<std::pair<const wlr_buffer*, std::uint32_t>, Framebuffer> all_;
};

} // namespace scrim
