#pragma once

#include "filters/catalogue/catalogue.hpp"
#include "filters/gl/egl_context.hpp"
#include "filters/renderer.hpp"

#include <map>

namespace scrim::test {

/// What SCRIM_DEBUG asks of the tests: `baseline-gles2`, or nothing.
gl::DeviceOptions options_from_environment();

/// One output drawn by the real engine on a GL context of its own, with windows made of pictures.
/// A bypassed effect throws, unless `reports` is being kept.
class Screen {
public:
    explicit Screen(Size size, const gl::DeviceOptions& options = options_from_environment());

    /// Of one layer, opaque if the (premultiplied) picture is. The reference holds until the next.
    SceneWindow& add(const Picture& picture, int x = 0, int y = 0);
    Layer layer_of(const Picture& picture, int x, int y);
    /// As a client's commit does: new texels, and their damage.
    void paint(const Layer& layer, const Picture& patch, int x = 0, int y = 0);
    const Picture& texels_of(std::uint64_t layer) const { return pictures_.at(layer); }
    static void move(SceneWindow& window, int dx, int dy);
    Effect effect(std::string_view chain, std::vector<Box> regions = {}) const;

    /// Draws what changed since the last frame. Returns the buffer as it then is.
    Picture frame();
    /// The same scene from the naive mode.
    Picture naive_frame();
    /// Of the last `frame`; nothing, if nothing had changed.
    Cost cost() const { return cost_of(renderer_.last_plan()); }

    gl::Device& device() { return device_; }
    Renderer& renderer() { return renderer_; }

    Scene scene;
    Transform transform = Transform::Normal;
    bool knows_alpha = true; ///< As for shared memory. False plays dma-bufs.
    Catalogue catalogue;
    std::optional<std::vector<std::string>> reports;

private:
    Picture draw(Renderer& renderer, std::optional<gl::Framebuffer>& target, bool afresh);
    void report(const std::string& message);

    gl::EglContext context_;
    gl::Device device_;
    gl::Device naive_device_;
    Renderer renderer_;
    Renderer naive_renderer_;
    std::optional<gl::Framebuffer> target_;
    std::optional<gl::Framebuffer> naive_target_;
    Transform drawn_transform_ = Transform::Normal;
    std::map<std::uint64_t, gl::TextureHandle> textures_;
    std::map<std::uint64_t, Picture> pictures_; ///< What the textures hold.
    std::map<std::uint64_t, AlphaTiles> alphas_;
    std::uint64_t last_id_ = 0;
};

/// `picture` as the only window of an output that has `chain`.
Picture through_output(const Picture& picture, std::string_view chain,
                       const gl::DeviceOptions& options = options_from_environment());

} // namespace scrim::test
