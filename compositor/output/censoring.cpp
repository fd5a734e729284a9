#include "compositor/output/censoring.hpp"

namespace scrim {

Scene censored(Snapshot snapshot) {
    for (SceneWindow& window : snapshot.scene.windows) {
        if (snapshot.secure_parts.contains(window.id)) {
            for (const Layer& layer : std::exchange(window.layers, {})) {
                window.letterbox |= intersection(layer.bounds, window.clip.value_or(layer.bounds));
            }
            window.content.clear();
            window.punches_through = false;
        }
    }
    return std::move(snapshot.scene);
}

} // namespace scrim
