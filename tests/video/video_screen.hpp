#pragma once

#include "compositor/gpu/memory_textures.hpp"
#include "control/display_formats.hpp"
#include "tests/render/screen.hpp"
#include "tests/video/video_frame.hpp"

#include <list>

namespace scrim::test {

/// A screen whose windows can be in any format that shared memory has.
class VideoScreen : public Screen {
public:
    using Screen::Screen;

    SceneWindow& add_bytes(std::string_view code, Size size, const std::vector<std::uint8_t>& bytes,
                           std::size_t stride) {
        const ClientTexture& texture = textures_.emplace_back(
            textures_for_memory(device().capabilities(), fourcc_of(code), size));
        copy_from_memory(device().capabilities(), texture, Box::of(size), {bytes.data(), stride});
        const Layer layer{.id = first_id + textures_.size(),
                          .texture = texture.handle->get(),
                          .size = size,
                          .channels = texture.channels,
                          .yuv = texture.yuv,
                          .bounds = Box::of(size),
                          .opaque = has_alpha(texture.format) ? Box{} : Box::of(size)};
        return scene.windows.emplace_back(
            SceneWindow{.id = layer.id, .layers = {layer}, .geometry = layer.bounds});
    }

    SceneWindow& add_video(const VideoFrame& video, const YuvEncoding& encoding = {},
                           int padding = 0) {
        SceneWindow& window =
            add_bytes(video.code(), video.size(), video.bytes(padding), video.stride(padding));
        window.layers[0].encoding = encoding;
        return window;
    }

    /// As a commit of the newest video does.
    void play(const VideoFrame& video, const Box& damage) {
        copy_from_memory(device().capabilities(), textures_.back(), damage,
                         {video.bytes().data(), static_cast<std::size_t>(video.stride())});
        renderer().damage(first_id + textures_.size(), damage);
    }

private:
    static constexpr std::uint64_t first_id = 1000;
    std::list<ClientTexture> textures_;
};

} // namespace scrim::test
