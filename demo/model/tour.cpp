#include "demo/model/tour.hpp"

#include <algorithm>
#include <sstream>

namespace scrim::demo {
namespace {

constexpr const char* screen = "output:*";
constexpr const char* map = "app:scrim-demo.map";
constexpr const char* glass = "app:scrim-demo.glass.*";
constexpr const char* gauges = "app:scrim-demo.gauge.*";

// These are in scrim.toml too, so that the display looks right with no bus.
constexpr const char* frost_chain = "blur(18px) saturate(180%) brightness(1.25)";
constexpr const char* glow_chain = "bloom(threshold=0.4, intensity=2.4, sigma=13px)";
constexpr const char* surround_chain = "blur(14px) dim(0.35)";
constexpr const char* guide_chain = "blur(22px) saturate(150%) legible(4.5) refract()";
constexpr const char* title_bar_chain = "progressive-blur(0px 18px, end=75%)";
constexpr const char* inset_chain = "dim-flashes()";

constexpr const char* night_chain = "sepia(0.5) saturate(160%) dim(0.3)";
constexpr Step night_step{"night", "Night mode", screen, "content", night_chain};

constexpr Step dialog_step{"dialog", "Behind a dialog", dialog_target, "surround", surround_chain};

constexpr std::array steps{
    Step{"glass", "Frosted glass", glass, "backdrop", frost_chain},
    Step{"clear", "The same glass, unfiltered", glass, "backdrop", "none"},
    Step{"thick", "Thick glass", glass, "backdrop",
         "blur(3px) saturate(160%) refract(40px, dispersion=0.15)"},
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
         "blur(18px) saturate(180%) legible(4.5)"},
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
    Step{"guide", "Glass over video", guide_target, "backdrop", guide_chain},
    Step{"title", "A blur with no edge", title_bar_target, "backdrop", title_bar_chain},
    Step{"contain", "Picture in picture", inset_target, nullptr,
         "fit-mode=contain x=776 width=480 height=270"},
    Step{"crop", "A part of the picture", inset_target, nullptr,
         "crop=400,70,416,234 fit-mode=contain x=776 width=480 height=270"},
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
    std::vector<Effect> effects;
    if (step.slot) {
        effects.push_back({step.target, step.slot, step.chain, step.region});
    }
    if (step.glass_chain) {
        effects.push_back({glass, "backdrop", step.glass_chain});
    }
    if (state.night && std::string_view(step.target) == screen) {
        // An output has one chain, and night mode needs all of the screen.
        effects.front().chain += std::string(" ") + night_chain;
        effects.front().region = {};
    } else if (state.night) {
        effects.push_back({screen, "content", night_chain});
    }
    return effects;
}

std::vector<WindowKey> keys_for(const State& state) {
    std::vector<WindowKey> keys;
    for (const char* fade : {"fade-in", "fade-out"}) {
        keys.push_back({"app:scrim-demo.*", fade, state.moving ? "unset" : "none"});
    }
    keys.push_back({"app:scrim-demo.caption", "y", state.scene == Scene::SetTop ? "572" : "unset"});
    for (const Step& step : steps) {
        std::istringstream words(step.slot ? "" : step.chain);
        for (std::string name, value; std::getline(words >> std::ws, name, '=') >> value;) {
            auto key = std::ranges::find_if(keys, [&](const WindowKey& known) {
                return known.target == step.target && known.name == name;
            });
            key = key != keys.end() ? key : keys.insert(key, {step.target, name, "unset"});
            key->value = &step == &steps.at(state.step) ? value : key->value;
        }
    }
    return keys;
}

std::vector<std::string> all_chains() {
    std::vector<std::string> chains{frost_chain, glow_chain, surround_chain, inset_chain};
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
