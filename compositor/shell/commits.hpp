#pragma once

#include "compositor/shell/unseen_windows.hpp"

namespace scrim {

/// Passes what clients commit on to the outputs that show it.
class Commits {
public:
    Commits(wl_event_loop* loop, wlr_compositor& compositor, Desktop& desktop, int largest_buffer);

private:
    void committed(wlr_surface& surface);
    void withdrawn(wlr_surface& surface);
    /// Null if it is not on a lit output.
    Output* output_showing(wlr_surface& surface) const;

    Desktop& desktop_;
    Surfaces surfaces_;
    UnseenWindows unseen_;
};

} // namespace scrim
