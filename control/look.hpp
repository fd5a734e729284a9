#pragma once

#include "control/crop.hpp"
#include "control/fade.hpp"
#include "control/identity.hpp"
#include "filters/chain/filter.hpp"

#include <chrono>

namespace scrim {

using WindowId = std::uint64_t;
using Instant = std::chrono::steady_clock::time_point;

/// What rules and targets are matched against.
struct WindowIdentity {
    bool is_layer = false;
    std::string app_id;
    std::string title;
    std::string layer_namespace;
    Identity client;
    bool asks_for_backdrop = false; ///< By ext-background-effect.
    bool is_impostor = false; ///< The file gives its name to someone else. The policy sets this.
    bool operator==(const WindowIdentity&) const = default;

    const std::string& name() const { return is_layer ? layer_namespace : app_id; }
};

/// As CSS `object-fit`.
enum class FitMode { Fill, Contain, Cover };

enum class VideoMatrix { Auto, Bt601, Bt709, Bt2020 };
enum class VideoRange { Auto, Limited, Full };

constexpr double usual_hidden_rate = 5;

/// How a window is to be shown at one instant.
struct WindowLook {
    std::optional<std::string> output;
    std::optional<double> x;
    std::optional<double> y;
    std::optional<double> width;
    std::optional<double> height;
    Crop crop;
    bool fit = false;
    FitMode fit_mode = FitMode::Fill;
    std::optional<int> z;
    float opacity = 1;
    bool ends_transparent = false; ///< `opacity` is 0, or on its way there.
    bool visible = true;           ///< As last set: false from the start of a fade out.
    float presence = 1;            ///< `visible` as it fades, 0 to 1. It multiplies the opacity.
    Fade fade_in;
    Fade fade_out;
    float corner_radius = 0;
    float depth = 0;
    bool is_protected = false;
    bool locked = false;
    bool modal = false;
    bool input = true;
    bool take_focus = true;
    bool secure = false;
    double hidden_rate = usual_hidden_rate; ///< Infinite for `full`.
    int stale_after_ms = 0;                 ///< 0 for never.
    Effect content;
    Effect backdrop;
    Effect surround;
    float backdrop_alpha = 0;
    VideoMatrix video_matrix = VideoMatrix::Auto;
    VideoRange video_range = VideoRange::Auto;
    bool punch_through = false;
    /// The backdrop is `background-effect`, there only because the client asked for one.
    bool backdrop_is_requested = false;
};

} // namespace scrim
