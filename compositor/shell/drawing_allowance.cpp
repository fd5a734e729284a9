#include "compositor/shell/drawing_allowance.hpp"

namespace scrim {

DrawingAllowance::DrawingAllowance(Size output)
    : canvas_(Box::of(output)), screen_(std::max<std::int64_t>(canvas_.pixels(), 1280 * 720)) {}

bool DrawingAllowance::admit(SceneWindow& part) {
    const bool has_effect =
        !part.content.empty() || !part.backdrop.empty() || !part.surround.empty();
    if (has_effect && part.opacity > 0) {
        // Its passes cost something however small it is.
        pixels_ += std::max(intersection(part.geometry, canvas_).pixels(), screen_ / 16);
    }
    const auto refused = std::find_if_not(part.layers.rbegin(), part.layers.rend(),
                                          [&](const Layer& layer) { return admit(part, layer); });
    if (refused == part.layers.rend()) {
        return true;
    }
    part.layers.erase(part.layers.begin(), refused.base());
    if (part.layers.empty()) {
        part.opacity = 0;
    }
    return false;
}

bool DrawingAllowance::admit(const SceneWindow& part, const Layer& layer) {
    const Box shown =
        intersection(intersection(layer.bounds, canvas_), part.clip.value_or(canvas_));
    const Region opaque = layer.opacity >= 1 && part.opacity >= 1 ? layer.opaque & shown : Region();
    pixels_ += part.opacity > 0 ? shown.pixels() - opaque.pixels() : 0;
    if (!is_spent_) {
        // Columns that cross rows leave as many holes as their product.
        opaque_ |= opaque;
    }
    is_spent_ = is_spent_ || ++layers_ > most_layers || pixels_ > most_screens * screen_ ||
                opaque_.box_count() > most_opaque_boxes;
    return !is_spent_;
}

} // namespace scrim
