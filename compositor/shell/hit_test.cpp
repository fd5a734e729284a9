#include "compositor/shell/hit_test.hpp"

namespace scrim {
namespace {

Affine layout_to_window(const Window& window) {
    const Box output = window.output->box();
    return Affine::shift(-output.x, -output.y).then(window.placement().inverse());
}

} // namespace

Hit hit_test(Desktop& desktop, Point position) {
    desktop.arrange_now();
    const Output* output = desktop.outputs().at(position);
    for (auto at = desktop.windows().rbegin(); at != desktop.windows().rend() && output != nullptr;
         ++at) {
        Window& window = **at;
        if (!window.shown || window.output != output || desktop.is_barred(window) ||
            desktop.policy().look(window.id()).opacity <= 0) {
            continue;
        }
        const Point inside = layout_to_window(window)(position);
        const Box pixel{static_cast<int>(position.x - output->box().x),
                        static_cast<int>(position.y - output->box().y), 1, 1};
        const bool clipped = window.clip() && !rounded(*window.clip()).contains(pixel);
        const std::vector<WindowPart> parts = window.parts();
        for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
            Hit hit{&window};
            hit.surface =
                wlr_surface_surface_at(part->surface, inside.x - part->offset.x,
                                       inside.y - part->offset.y, &hit.local.x, &hit.local.y);
            if (hit.surface != nullptr && !(clipped && part->surface == &window.surface())) {
                return hit;
            }
        }
        if (window.is_letterboxed() && !window.bounds().contains(pixel)) {
            break;
        }
    }
    return {};
}

bool is_barred(const Desktop& desktop, wlr_surface& surface) {
    const Window* window = window_of(surface);
    return window != nullptr && desktop.is_barred(*window);
}

std::optional<Affine> map_into(Desktop& desktop, wlr_surface& surface) {
    desktop.arrange_now();
    const Window* window = window_of(surface);
    std::optional<Affine> map;
    for (const WindowPart& part :
         window != nullptr && window->shown ? window->parts() : std::vector<WindowPart>{}) {
        for_each_surface(*part.surface, [&](wlr_surface& candidate, Point offset) {
            if (&candidate == &surface) {
                map = layout_to_window(*window).then(
                    Affine::shift(-part.offset.x - offset.x, -part.offset.y - offset.y));
            }
        });
    }
    return map;
}

} // namespace scrim
