#pragma once

#include "tests/support/buffer.hpp"

#include <viewporter-client-protocol.h>

#include <list>
#include <optional>
#include <set>

namespace scrim::test {

Proxy<wl_region> make_region(Client& client, const std::vector<Box>& boxes);

/// A `wl_surface`. As in the protocol, nothing takes effect before a commit.
class Surface {
public:
    explicit Surface(Client& client);
    Surface(const Surface&) = delete;
    Surface& operator=(const Surface&) = delete;

    wl_surface* get() const { return surface_.get(); }
    Client& client() const { return client_; }

    /// `damage` is in buffer pixels; none means all.
    void attach(Buffer& buffer, const std::vector<Box>& damage = {});
    void attach(const Picture& picture, const std::vector<Box>& damage = {});
    /// Returns once the compositor has handled it.
    void commit();
    /// Commits, and returns once the frame callback has come.
    void commit_and_wait_for_frame();
    /// Attaches and commits.
    void show(const Picture& picture, const std::vector<Box>& damage = {});
    /// Commits no buffer.
    void unmap();

    void request_frame();
    /// The frame callbacks that have come.
    int frames() const { return frames_; }
    /// Those that it has entered and not left.
    const std::set<wl_output*>& outputs() const { return outputs_; }

    void set_buffer_scale(int scale);
    void set_buffer_transform(Transform transform);
    void set_opaque_region(const std::vector<Box>& boxes);
    void set_input_region(const std::vector<Box>& boxes);
    void set_viewport(std::optional<Rect> source, std::optional<Size> destination);

    wl_shm_format format = WL_SHM_FORMAT_ARGB8888; ///< For pictures attached from now on.

private:
    Client& client_;
    std::list<Buffer> buffers_;
    Proxy<wl_surface> surface_;
    Proxy<wp_viewport> viewport_{nullptr, wp_viewport_destroy};
    std::list<Proxy<wl_callback>> callbacks_;
    std::set<wl_output*> outputs_;
    int frames_ = 0;
};

/// Starts desynchronised, so its own commits show at once.
class Subsurface : public Surface {
public:
    /// Commits `parent`, as do `move` and the `place` methods.
    Subsurface(Surface& parent, int x, int y, const Picture& picture);

    void move(int x, int y);
    void place_below(const Surface& sibling_or_parent);
    void synchronise();

private:
    Surface& parent_;
    Proxy<wl_subsurface> subsurface_;
};

} // namespace scrim::test
