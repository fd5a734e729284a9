#pragma once

#include "filters/base/picture.hpp"

#include <map>
#include <optional>
#include <string>

/// What the benchmarks show, for the engine alone and for whole compositors alike.
namespace scrim::bench {

constexpr Size full_hd{1920, 1080};
constexpr int usual_sigma = 16;

/// A window of one colour, over the wallpaper. It is centred, since every peer can place it so.
struct Pane {
    std::string app_id;
    Size size;
    bool is_modal = false; ///< Opaque, with a blurred and dimmed surround; else frosted glass.

    bool operator==(const Pane&) const = default;
    Box box() const;
    Colour colour() const;
    std::string slot() const { return is_modal ? "surround" : "backdrop"; }
    std::string chain(int sigma = usual_sigma) const;
};

struct Scenario {
    std::string name;
    std::vector<Pane> panes;   ///< Bottom first.
    bool wall_redraws = false; ///< Else the top pane does.
    std::optional<Box> damage; ///< In the window that redraws; all of it if unset.
    bool blooms = false;       ///< The output has `bloom_chain`.

    bool has_effect() const { return blooms || !panes.empty(); }
    /// A part of the output in which every pixel is filtered.
    Box filtered() const;
};

constexpr const char* bloom_chain = "bloom()";
constexpr double modal_brightness = 0.6;

std::vector<Scenario> scenarios();
Picture wallpaper(Size size = full_hd);

/// Scores pictures of the scenarios against exact CPU maths. It keeps what it has worked out.
class Judge {
public:
    double decibels(const Scenario& scenario, const Picture& seen, int sigma = usual_sigma);
    /// For a blur that is not set by its sigma: the whole number that it comes nearest to.
    int nearest_sigma(const Scenario& scenario, const Picture& seen);

private:
    std::map<std::pair<std::string, int>, Picture> exact_;
};

/// The smallest sample that `share` of them do not exceed.
double percentile(std::vector<double> samples, double share);

} // namespace scrim::bench
