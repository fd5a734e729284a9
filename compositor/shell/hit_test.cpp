#include "compositor/shell/hit_test.hpp"

#include "compositor/shell/popups.hpp"

namespace scrim {
namespace {

Affine layout_to_window(const Window& window) {
    const Box output = window.output->box();
    return Affine::shift(-output.x, -output.y).then(window.placement().inverse());
}

Hit hit_in(Window* window, wlr_surface& root, Point at) {
    Hit hit{window};
    hit.surface = wlr_surface_surface_at(&root, at.x, at.y, &hit.local.x, &hit.local.y);
    return hit.surface != nullptr ? hit : Hit{};
}

Hit hit_overlays(const Desktop& desktop, Point position) {
    for (const Overlay& overlay : desktop.overlays()) {
        const Hit hit = hit_in(nullptr, *overlay.surface,
                               {position.x - overlay.position.x, position.y - overlay.position.y});
        if (overlay.takes_input && hit.surface != nullptr) {
            return hit;
        }
    }
    return {};
}

} // namespace

Hit hit_test(Desktop& desktop, Point position) {
    desktop.arrange_now();
    const Output* output = desktop.outputs().at(position);
    if (output == nullptr) {
        return {};
    }
    const Box pixel{static_cast<int>(position.x - output->box().x),
                    static_cast<int>(position.y - output->box().y), 1, 1};
    const Hit overlay = hit_overlays(desktop, position);
    const std::vector<StackedPart> stack = stacked_parts(desktop, *output);
    for (auto at = stack.rbegin(); at != stack.rend(); ++at) {
        Window& window = *at->window;
        const WindowLook& look = desktop.policy().look(window.id());
        if (overlay.surface != nullptr && !look.locked) {
            break;
        }
        if (!window.shown || desktop.is_barred(window) || look.opacity <= 0) {
            continue;
        }
        const Point inside = layout_to_window(window)(position);
        const Hit hit = hit_in(&window, *at->part.surface,
                               {inside.x - at->part.offset.x, inside.y - at->part.offset.y});
        if (const std::optional<Rect> clip = clip_of(*at);
            hit.surface != nullptr && (!clip || rounded(*clip).contains(pixel))) {
            return hit;
        }
        if (at->is_main() && window.is_letterboxed() && !window.bounds().contains(pixel)) {
            break;
        }
    }
    return overlay;
}

bool is_barred(const Desktop& desktop, wlr_surface& surface) {
    const Window* window = window_of(surface);
    return window != nullptr && desktop.is_barred(*window);
}

std::optional<Affine> map_into(Desktop& desktop, wlr_surface& surface) {
    desktop.arrange_now();
    const Window* window = window_of(surface);
    std::optional<Affine> map;
    const auto seek_in = [&](wlr_surface& root, const Affine& into_root) {
        for_each_surface(root, [&](wlr_surface& candidate, Point offset) {
            if (&candidate == &surface) {
                map = into_root.then(Affine::shift(-offset.x, -offset.y));
            }
        });
    };
    for (const WindowPart& part :
         window != nullptr && window->shown ? window->parts() : std::vector<WindowPart>{}) {
        seek_in(*part.surface,
                layout_to_window(*window).then(Affine::shift(-part.offset.x, -part.offset.y)));
    }
    for (const Overlay& overlay : desktop.overlays()) {
        seek_in(*overlay.surface, Affine::shift(-overlay.position.x, -overlay.position.y));
    }
    return map;
}

} // namespace scrim
