#pragma once

#include "compositor/output/snapshot.hpp"
#include "compositor/wlr/output_commit.hpp"
#include "filters/renderer.hpp"

namespace scrim {

/// Draws scenes into an output's buffers, and knows what each of those still lacks.
class Painter {
public:
    struct Options {
        bool has_screen; ///< If not, only a capture ever reads the picture.
        bool show_damage;
    };

    /// `censored_scene` gives the scene that a capture may see now.
    Painter(wlr_output& output, Gpu& gpu, Options options, std::function<Scene()> censored_scene);
    ~Painter();
    Painter(const Painter&) = delete;
    Painter& operator=(const Painter&) = delete;

    Renderer& renderer() { return renderer_; }
    const Renderer& renderer() const { return renderer_; }

    void update(const Snapshot& snapshot);
    /// In place of `paint`, for a scene that is not drawn.
    void skip() { add_damage(renderer_.skip_frame()); }
    void add_damage(const Region& damage);
    /// Whatever the display and its buffers held is gone.
    void start_afresh();

    /// The display lacks some of the last scene.
    bool has_news() const { return !unshown_.empty(); }
    /// What the display lacks, in its buffer's pixels. From now on it counts as shown.
    Region take_news() { return in_buffer(std::exchange(unshown_, {})); }
    /// Brings the frame's buffer up to the last scene. False if it was already. Throws Error.
    bool paint(wlr::OutputFrame& frame);

    /// Upright, with no cursor. Throws Error.
    Picture screenshot(Snapshot snapshot, bool unfiltered);

private:
    std::shared_ptr<BufferTarget> target_for(wlr_buffer& buffer);
    /// With a renderer of its own, in whose caches and trails nothing else has been.
    void draw_afresh(const Scene& scene, gl::Framebuffer& target, Transform transform);
    ClientTexture censored_picture();
    Region in_buffer(const Region& upright) const;

    wlr_output& output_;
    Gpu& gpu_;
    Options options_;
    std::function<Scene()> censored_scene_;
    Renderer renderer_;
    bool holds_secrets_ = false; ///< A secure window shows, or some trail of one may.
    Region unshown_;
    /// The swapchain's buffers, each with its own age.
    std::vector<std::weak_ptr<BufferTarget>> targets_;
    std::shared_ptr<gl::Framebuffer> stand_in_; ///< Drawn in place of buffers that are memory.
    Region stand_in_stale_;
    Region tinted_; ///< What `show_damage` marked in the last frame.
};

} // namespace scrim
