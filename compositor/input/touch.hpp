#pragma once

#include "compositor/input/menus.hpp"
#include "compositor/wlr/input.hpp"

namespace scrim {

/// Sends each touch to the surface on which it began.
class Touch {
public:
    Touch(wlr_seat& seat, wlr_cursor& cursor, Desktop& desktop, Menus& menus);

    /// In the layout.
    Point last_position() const { return last_position_; }

private:
    template <typename Event>
    Point position_of(const Event& event);
    void down(const wlr::TouchDownEvent& event);
    void up(std::uint32_t time, std::int32_t id);
    void motion(const wlr::TouchMotionEvent& event);
    /// With every other touch on the same client, as the protocol has it.
    void cancel(std::int32_t id);
    void cancel_barred();

    wlr_seat& seat_;
    wlr_cursor& cursor_;
    Desktop& desktop_;
    Menus& menus_;
    Point last_position_;
    std::unordered_map<std::int32_t, Listeners> touched_; ///< Each touch's surface.
    Listeners listeners_;
};

} // namespace scrim
