#pragma once

#include <array>
#include <cstddef>
#include <optional>

namespace scrim::demo {

struct Track {
    const char* title;
    const char* artist;
    unsigned seconds;
    unsigned sky; ///< The cover's colours, as 0xRRGGBB.
    unsigned haze;
    unsigned sun;
};

constexpr std::array<Track, 3> tracks{{
    {"Last Ferry Home", "The Sodium Lamps", 228, 0x1c1150, 0xf2477e, 0xffc56b},
    {"Tidal Arithmetic", "Paper Observatory", 196, 0x062446, 0x14a8b4, 0xe4ffc0},
    {"Amber Overpass", "Slow Meridian Club", 251, 0x35102e, 0xe8632c, 0xffe28a},
}};

/// What a button or a key does.
enum class Action {
    PlayPause,
    PreviousTrack,
    NextTrack,
    Night,
    Dialog,
    NextEffect,
    PreviousChannel,
    NextChannel,
    AddStop
};

/// Which windows are open.
enum class Scene { Car, SetTop };

struct Car {
    double distance = 2.5; ///< Blocks along the route.
    double speed = 64;     ///< km/h.
    double power = 38;     ///< kW; negative while braking.
    double charge = 0.72;
};

/// All that the windows show. A view finds its damage by comparing two of these.
struct State {
    Scene scene = Scene::Car;
    Car car;
    bool moving = true;
    std::size_t track = 0;
    double played = 83; ///< Seconds.
    bool playing = true;
    bool night = false;
    bool night_is_new = false; ///< It came on during this step, so the caption names it.
    bool dialog = false;
    bool charging_stop = false;
    double watched = 0; ///< Seconds of video.
    bool guide = false;
    std::size_t channel = 0; ///< The one that is chosen in the guide.
    std::size_t step = 0;
    bool touring = true;
    std::optional<Action> pressed;
};

} // namespace scrim::demo
