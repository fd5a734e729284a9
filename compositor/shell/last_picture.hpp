#pragma once

#include "compositor/gpu/gpu.hpp"
#include "compositor/output/snapshot.hpp"

namespace scrim {

/// A window and its popups as one frame showed them, for use once their surfaces are gone.
class LastPicture {
public:
    /// Holds the textures of `parts`, which are in `snapshot`.
    LastPicture(Gpu& gpu, std::vector<SceneWindow> parts, const Snapshot& snapshot);
    ~LastPicture() { let_go(); }
    LastPicture(const LastPicture&) = delete;
    LastPicture& operator=(const LastPicture&) = delete;

    const std::vector<SceneWindow>& parts() const { return parts_; }
    /// What `copy` takes, or has taken.
    std::int64_t bytes() const;
    /// Draws each part into one texture of its own, and gives the client its buffers back. The
    /// parts and their layers get new ids, counted on from `last_id`. Throws Error.
    void copy(std::uint64_t& last_id);

private:
    /// What of a part could come to be seen.
    Box area_of(const SceneWindow& part) const;
    void let_go();

    Gpu& gpu_;
    Box canvas_;
    std::vector<SceneWindow> parts_;
    std::vector<ClientTexture> held_;
    std::vector<gl::Framebuffer> copies_;
};

} // namespace scrim
