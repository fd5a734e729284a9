#include "compositor/planes/verdict.hpp"

#include <fmt/format.h>

namespace scrim {

std::vector<PlaneVerdict> verdicts_of(const Scene& scene,
                                      const std::map<std::uint64_t, std::string>& planes,
                                      const Refusals& refused, Refusal of_the_rest) {
    std::vector<PlaneVerdict> verdicts;
    for (const SceneWindow& window : scene.windows) {
        PlaneVerdict verdict{.window = window.id};
        for (const Layer& layer : window.layers) {
            if (const auto plane = planes.find(layer.id); plane != planes.end()) {
                verdict.plane += (verdict.plane.empty() ? "" : " and ") + plane->second;
            }
            const auto own = refused.find(layer.id);
            verdict.refusal =
                std::max(verdict.refusal, own != refused.end() ? own->second : of_the_rest);
        }
        if (!window.layers.empty()) {
            verdicts.push_back(std::move(verdict));
        }
    }
    return verdicts;
}

std::string explain(const std::vector<PlaneVerdict>& verdicts) {
    const auto is_like_the_first = [&](const PlaneVerdict& each) {
        return each.plane.empty() && each.refusal == verdicts.front().refusal &&
               each.refusal <= Refusal::OutputEffect;
    };
    if (!verdicts.empty() && std::ranges::all_of(verdicts, is_like_the_first)) {
        return fmt::format("no window is on a plane, since {}\n",
                           reason_for(verdicts.front().refusal));
    }
    std::string text;
    for (const PlaneVerdict& each : verdicts) {
        text += each.plane.empty() ? fmt::format("window {} is composed, since {}\n", each.window,
                                                 reason_for(each.refusal))
                                   : fmt::format("window {} is on {}\n", each.window, each.plane);
    }
    return text;
}

} // namespace scrim
