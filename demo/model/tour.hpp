#pragma once

#include "demo/model/state.hpp"
#include "filters/base/geometry.hpp"

#include <span>
#include <string>
#include <vector>

namespace scrim::demo {

struct Effect {
    std::string target;
    std::string slot;
    std::string chain;
    Box region;
    bool operator==(const Effect&) const = default;
};

/// A window key, as `scrimctl window` takes it.
struct WindowKey {
    std::string target;
    std::string name;
    std::string value;
    bool operator==(const WindowKey&) const = default;
};

struct Step {
    const char* name; ///< For `--step`.
    const char* title;
    const char* target;
    const char* slot;                  ///< Null for a step that sets window keys.
    const char* chain;                 ///< Or those keys, as `NAME=VALUE` with spaces between.
    Box region;                        ///< Of an output; empty for all of it.
    const char* glass_chain = nullptr; ///< A darker frost, where white text needs one.
};

constexpr const char* dialog_target = "app:scrim-demo.dialog";
constexpr const char* guide_target = "app:scrim-demo.guide";
constexpr const char* title_bar_target = "app:scrim-demo.title-bar";
constexpr const char* inset_target = "app:scrim-demo.video.inset";

std::span<const Step> tour();

/// The step that the caption names: the dialog and night mode come before the tour.
const Step& step_on_show(const State& state);

/// What must lie over the configuration for this state.
std::vector<Effect> effects_for(const State& state);
/// Likewise. It has every key that the demo ever sets, with the value `unset` if it is not in use.
std::vector<WindowKey> keys_for(const State& state);

/// Every chain that the demo can set, and those of its configuration, once each.
std::vector<std::string> all_chains();

} // namespace scrim::demo
