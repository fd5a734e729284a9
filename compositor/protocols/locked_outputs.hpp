#pragma once

#include "compositor/shell/desktop.hpp"

namespace scrim {

/// Keeps clients from changing an output that a locked window needs. What they changed before such
/// a window appeared is undone when it does.
class LockedOutputs {
public:
    LockedOutputs(wl_event_loop* loop, Desktop& desktop);

    /// Logs why not.
    bool permits(const Output& output, const wlr::OutputChange& change) const;
    /// Call before a client changes it.
    void remember(const Output& output);

private:
    /// An output as no client had changed it.
    struct Original {
        wlr::OutputChange state;
        OutputRule rule;
    };

    /// A locked window that is on the output, or would be if that were in use. Null if none is.
    const Window* locked_window_on(const Output& output) const;
    void follow_reload();
    void restore();

    Desktop& desktop_;
    std::map<const Output*, Original> originals_;
    Deferred restore_soon_;
    Listeners listeners_;
};

} // namespace scrim
