#pragma once

#include <array>

// What the programme guide lists. All of it is made up.
namespace scrim::demo {

constexpr int first_listed_hour = 20;
constexpr int listed_minutes = 120;
constexpr int minutes_now = 18;

struct Programme {
    const char* title;
    int minutes;
};

struct Channel {
    const char* name;
    unsigned colour; ///< As 0xRRGGBB.
    const char* about_now;
    std::array<Programme, 3> programmes; ///< The first is on now.
};

constexpr std::array<Channel, 4> channels{{
    {"Horizon",
     0xffb648,
     "Forty balloons cross the bay before the wind turns.",
     {{{"Above the Bay", 45}, {"Island Kitchens", 30}, {"The Long Tide", 45}}}},
    {"Cinema",
     0x45e3ff,
     "A sleeper crosses the mountains with one passenger too many.",
     {{{"The Night Train", 70}, {"Short Cuts", 22}, {"Paper Moons", 28}}}},
    {"Arena",
     0x4ff0a0,
     "The last climb of the season, live from the pass.",
     {{{"Hill Climb", 30}, {"Harbour Regatta", 60}, {"Results", 30}}}},
    {"Junior",
     0xff8fc4,
     "Two otters build a lighthouse, and forget the stairs.",
     {{{"Otter Engineers", 36}, {"Draw Along", 39}, {"Stories at Bedtime", 45}}}},
}};

} // namespace scrim::demo
