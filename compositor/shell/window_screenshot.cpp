#include "compositor/shell/window_screenshot.hpp"

#include "compositor/shell/snapshot.hpp"
#include "compositor/shell/window_picture.hpp"
#include "filters/chain/scanner.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

const Window& topmost_match(const Desktop& desktop, const std::string& text) {
    const WindowStack& windows = desktop.windows();
    const RuleTarget target = RuleTarget::parse(text);
    if (target.is_output()) {
        throw Error(
            ErrorKind::InvalidTarget,
            fmt::format(
                "target {}: a window's screenshot needs an app:, layer:, window: or match: target",
                in_quotes(text)));
    }
    const auto found = std::find_if(windows.rbegin(), windows.rend(), [&](const auto& window) {
        return window->is_mapped() &&
               target.matches_window(window->id(), desktop.policy().identity(window->id()));
    });
    if (found == windows.rend()) {
        throw Error(ErrorKind::NotFound, fmt::format("no window matches {}", in_quotes(text)));
    }
    return **found;
}

} // namespace

Picture screenshot_of_window(Desktop& desktop, Gpu& gpu, const std::string& target,
                             bool unfiltered) {
    desktop.advance();
    const Window& window = topmost_match(desktop, target);
    const WindowLook& look = desktop.policy().look(window.id());
    const Placement placement =
        placement_of(window.geometry(), {.crop = look.crop}, [](Size) { return Point{}; });
    const Size size = placement.bounds.size();
    if (placement.bounds.empty()) {
        throw Error(ErrorKind::Failed, fmt::format("no part of window {} shows", window.id()));
    }
    const double longest = std::min(longest_window_screenshot, gpu.largest_target());
    const std::chrono::duration<double> clock = std::chrono::steady_clock::now().time_since_epoch();
    const Scene scene{.scale = std::min(window.output != nullptr ? window.output->scale() : 1,
                                        longest / std::max(size.width, size.height)),
                      .seconds = clock.count()};
    const Box area = bounding(scaled(placement.bounds, scene.scale), {0, 0, 1, 1});
    if (look.secure) {
        return without_alpha(Picture::blank(area.size()));
    }
    const SceneWindow alone{.layers = layers_of(gpu, window, look, placement, scene.scale),
                            .geometry = area,
                            .content = unfiltered || look.is_protected ? Effect() : look.content};
    return unpremultiplied(drawn_alone(gpu.device(), alone, area, scene).picture());
}

} // namespace scrim
