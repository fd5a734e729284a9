#pragma once

#include "demo/art/canvas.hpp"

namespace scrim::demo {

/// Paths on a 24 by 24 grid: SVG's absolute M, L, C and Z, and `O x y radius` for a circle.
struct Icon {
    const char* lines = "";
    const char* solid = "";
};

void draw(cairo_t* cr, const Icon& icon, Point centre, double size, Colour colour);

namespace icon {
constexpr Icon play{.solid = "M 8 5 L 19 12 L 8 19 Z"};
constexpr Icon pause{.solid =
                         "M 7 5 L 9.5 5 L 9.5 19 L 7 19 Z M 14.5 5 L 17 5 L 17 19 L 14.5 19 Z"};
constexpr Icon next{"M 18.5 6 L 18.5 18", "M 6 6.5 L 15 12 L 6 17.5 Z"};
constexpr Icon previous{"M 5.5 6 L 5.5 18", "M 18 6.5 L 9 12 L 18 17.5 Z"};
constexpr Icon note{"M 9 17.5 L 9 6 L 19 4 L 19 15.5 M 9 10 L 19 8",
                    "O 6.7 17.6 2.3 O 16.7 15.6 2.3"};
constexpr Icon moon{"M 10.5 3.6 C 6.3 4.4 3.5 8 3.5 12.1 C 3.5 16.8 7.2 20.5 11.9 20.5 "
                    "C 16 20.5 19.6 17.7 20.4 13.5 C 13.5 17.5 6.5 10.5 10.5 3.6 Z"};
constexpr Icon bolt{"M 13.5 2.8 L 5 13.6 L 11.4 13.6 L 10.5 21.2 L 19 10.4 L 12.6 10.4 Z"};
constexpr Icon solid_bolt{.solid = bolt.lines};
constexpr Icon sparkle{"M 10 6 C 10.8 11 12.5 12.7 17.5 13.5 C 12.5 14.3 10.8 16 10 21 "
                       "C 9.2 16 7.5 14.3 2.5 13.5 C 7.5 12.7 9.2 11 10 6 Z "
                       "M 18.5 3 L 18.5 8 M 16 5.5 L 21 5.5"};
constexpr Icon turn_right{"M 6 21 L 6 13 C 6 10 8 8.5 10.5 8.5 L 19 8.5 M 14.5 3.5 L 19.5 8.5 "
                          "L 14.5 13.5"};
constexpr Icon turn_left{"M 18 21 L 18 13 C 18 10 16 8.5 13.5 8.5 L 5 8.5 M 9.5 3.5 L 4.5 8.5 "
                         "L 9.5 13.5"};
constexpr Icon flag{"M 7 21 L 7 4", "M 7 4.5 L 18 8.5 L 7 12.5 Z"};
constexpr Icon signal_left{.solid =
                               "M 3 12 L 11 5 L 11 9.5 L 20 9.5 L 20 14.5 L 11 14.5 L 11 19 Z"};
constexpr Icon signal_right{.solid =
                                "M 21 12 L 13 5 L 13 9.5 L 4 9.5 L 4 14.5 L 13 14.5 L 13 19 Z"};
constexpr Icon dipped_beam{"M 13 5.5 C 24.5 5.5 24.5 18.5 13 18.5 C 11.5 15 11.5 9 13 5.5 Z "
                           "M 8.5 6.5 L 2.5 8.5 M 8.5 11.2 L 2.5 13.2 M 8.5 16 L 2.5 18"};
constexpr Icon lane{"M 7 4 L 3 20 M 17 4 L 21 20 M 12 4 L 12 6 M 12 10 L 12 13 M 12 17 L 12 20"};
constexpr Icon frost{"M 12 2.5 L 12 21.5 M 3.8 7.2 L 20.2 16.8 M 3.8 16.8 L 20.2 7.2 "
                     "M 9.5 4 L 12 6.2 L 14.5 4 M 9.5 20 L 12 17.8 L 14.5 20 "
                     "M 3.8 10.2 L 7 9.1 L 6.3 5.8 M 20.2 13.8 L 17 14.9 L 17.7 18.2 "
                     "M 3.8 13.8 L 7 14.9 L 6.3 18.2 M 20.2 10.2 L 17 9.1 L 17.7 5.8"};
constexpr Icon tyre{"M 7.5 4 C 7.5 7.5 3.5 9 3.5 13.5 C 3.5 16.5 5 18.5 6 19.5 L 18 19.5 "
                    "C 19 18.5 20.5 16.5 20.5 13.5 C 20.5 9 16.5 7.5 16.5 4 M 12 8 L 12 12.5 "
                    "M 12 15.7 L 12 15.8 M 7 20 L 7 21 M 12 20 L 12 21 M 17 20 L 17 21"};
} // namespace icon

} // namespace scrim::demo
