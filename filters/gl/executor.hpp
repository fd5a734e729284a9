#pragma once

#include "filters/base/error.hpp"
#include "filters/gl/texture_pool.hpp"
#include "filters/gl/triangles.hpp"

namespace scrim::gl {

/// An effect could not get a texture or a program. Nothing has been drawn.
class EffectFailure : public Error {
public:
    EffectFailure(Owner failed, const Error& cause) : Error(cause), owner(failed) {}
    Owner owner;
};

void set_blend(const Draw& draw);

/// Runs one output's plans.
class Executor {
public:
    explicit Executor(Device& device) : device_(device), pool_(device) {}

    TexturePool& pool() { return pool_; }
    const TexturePool& pool() const { return pool_; }

    /// `output` holds the picture under `transform`. It may be null if no pass draws to it. Throws
    /// EffectFailure.
    void run(const Plan& plan, Framebuffer* output, Transform transform = Transform::Normal);

private:
    void prepare(const Plan& plan, Framebuffer* output);
    void prepare_draws(const Pass& pass, Framebuffer& target);
    void run_pass(const Plan& plan, const Pass& pass, Transform transform);
    std::vector<BoundTexture> textures_of(const Plan& plan, const Paint& paint);

    Device& device_;
    TexturePool pool_;
    Triangles triangles_;
    std::vector<Framebuffer*> targets_; ///< For each of this frame's nodes.
};

} // namespace scrim::gl
