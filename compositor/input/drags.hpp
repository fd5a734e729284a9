#pragma once

#include "compositor/input/touch.hpp"

namespace scrim {

/// Drag and drop: who may begin one, its icon, and when it must end early.
class Drags {
public:
    Drags(wlr_seat& seat, wlr_cursor& cursor, const Touch& touch, RequestHooks& requests,
          Desktop& desktop);

    /// A drag from or over a window that may get no input would keep it from those that may.
    void end_if_barred();

private:
    void start(const wlr_seat_request_start_drag_event& request);
    void show_icon();

    wlr_seat& seat_;
    wlr_cursor& cursor_;
    const Touch& touch_;
    Desktop& desktop_;
    WindowId origin_ = 0;
    std::shared_ptr<Client> dragger_;
    Listeners drag_listeners_;
    Listeners icon_listeners_;
    Listeners listeners_;
};

} // namespace scrim
