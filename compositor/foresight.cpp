#include "compositor/foresight.hpp"

#include "compositor/shell/composition.hpp"
#include "compositor/shell/mirrors.hpp"
#include "compositor/shell/snapshot.hpp"
#include "control/limits.hpp"

#include <cmath>

namespace scrim {
namespace {

Scene scene_under(const Policy& policy, Server& server, Output& output) {
    const Desktop& desktop = server.desktop();
    const Output& source = source_of(output, desktop.outputs());
    Scene scene = snapshot_under(policy, desktop, server.gpu(), source).scene;
    // A window that slides in from beyond the edge needs programs that it does not need there.
    for (SceneWindow& flat : scene.windows) {
        const WindowLook& was = desktop.policy().look(flat.id);
        const WindowLook& look = policy.look(flat.id);
        const auto distance = [&](std::optional<double> from, std::optional<double> to, int at) {
            return to && to != from ? static_cast<int>(std::lround(*to * scene.scale)) - at : 0;
        };
        shift(flat, distance(was.x, look.x, flat.geometry.x),
              distance(was.y, look.y, flat.geometry.y));
    }
    if (&source != &output) {
        scene = mirrored_on(output, policy, std::move(scene));
    }
    scene.seconds = 0;
    scene.coarseness = output.presenter().budget().coarseness();
    return scene;
}

} // namespace

std::vector<SceneChange> foresee(Server& server, Policy trial, bool has_transition) {
    std::vector<Output*> outputs;
    std::vector<SceneChange> changes;
    for (const auto& output : server.desktop().outputs()) {
        if (output->in_use() && output->device().enabled) {
            outputs.push_back(output.get());
            changes.push_back({.now = scene_under(server.desktop().policy(), server, *output)});
            if (has_transition) {
                changes.back().start = scene_under(trial, server, *output);
            }
        }
    }
    if (has_transition) {
        trial.advance(std::chrono::steady_clock::now() + longest_transition);
    }
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        changes[i].end = scene_under(trial, server, *outputs[i]);
    }
    std::erase_if(changes, [](const SceneChange& change) {
        return change.end == change.now && (!change.start || *change.start == change.now);
    });
    return changes;
}

} // namespace scrim
