#include "demo/model/tour.hpp"

#include <algorithm>

namespace scrim::demo {
namespace {

constexpr const char* screen = "output:*";
constexpr const char* map = "app:scrim-demo.map";
constexpr const char* glass = "app:scrim-demo.glass.*";
constexpr const char* gauges = "app:scrim-demo.gauge.*";

// These three are in scrim.toml too, so that the display looks right with no bus.
constexpr const char* frost_chain = "blur(18px) saturate(180%) brightness(1.25)";
constexpr const char* glow_chain = "bloom(threshold=0.4, intensity=2.4, sigma=13px)";
constexpr const char* surround_chain = "blur(14px) dim(0.35)";

constexpr const char* night_chain = "sepia(0.5) saturate(160%) dim(0.3)";
constexpr Step night_step{"night", "Night mode", screen, "content", night_chain};

constexpr Step dialog_step{"dialog", "Behind a dialog", dialog_target, "surround", surround_chain};

constexpr std::array steps{
    Step{"glass", "Frosted glass", glass, "backdrop", frost_chain},
    Step{"clear", "The same glass, unfiltered", glass, "backdrop", "none"},
    Step{"bloom", "Halos that overlap", gauges, "content",
         "bloom(threshold=0.4, intensity=4, sigma=24px)"},
    dialog_step,
    Step{"sepia", "Tell-tales keep their colour", screen, "content", "sepia(1)"},
    Step{"day",
         "A day map, in one pass",
         map,
         "content",
         "invert(1) hue-rotate(180deg) saturate(130%) brightness(0.92)",
         {},
         "blur(18px) saturate(180%) dim(0.5)"},
    Step{"region",
         "One region of the screen",
         screen,
         "content",
         "grayscale(1) contrast(1.2)",
         {0, 0, 640, 720}},
    Step{"lights", "City lights", map, "content", "bloom(threshold=0.4, intensity=2, sigma=8px)"},
    Step{"focus", "Depth of field", screen, "content", "dof(focus=0, range=1, sigma=5px)"},
    Step{"edges", "Edges", map, "content", "sobel() dim(0.3)"},
    Step{"trails", "Motion blur", map, "content", "motion-blur(0.9)"},
    Step{"heat", "Heat haze", map, "content", "shimmer(3px)"},
    Step{"snow", "Snow", screen, "content", "snow()"},
};

} // namespace

std::span<const Step> tour() {
    return steps;
}

const Step& step_on_show(const State& state) {
    if (state.dialog) {
        return dialog_step;
    }
    return state.night_is_new ? night_step : steps.at(state.step);
}

std::vector<Effect> effects_for(const State& state) {
    const Step& step = steps.at(state.step);
    std::vector<Effect> effects{{step.target, step.slot, step.chain, step.region}};
    if (step.glass_chain) {
        effects.push_back({glass, "backdrop", step.glass_chain});
    }
    if (state.night && effects.front().target == screen) {
        // An output has one chain, and night mode needs all of the screen.
        effects.front().chain += std::string(" ") + night_chain;
        effects.front().region = {};
    } else if (state.night) {
        effects.push_back({screen, "content", night_chain});
    }
    return effects;
}

std::vector<std::string> all_chains() {
    std::vector<std::string> chains{frost_chain, glow_chain, surround_chain};
    for (const bool night : {false, true}) {
        for (std::size_t step = 0; step < steps.size(); ++step) {
            for (const Effect& effect : effects_for({.night = night, .step = step})) {
                if (std::find(chains.begin(), chains.end(), effect.chain) == chains.end()) {
                    chains.push_back(effect.chain);
                }
            }
        }
    }
    return chains;
}

} // namespace scrim::demo
