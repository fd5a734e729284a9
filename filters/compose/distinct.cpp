#include "filters/compose/distinct.hpp"

#include "filters/compose/alpha_mask.hpp"
#include "filters/compose/layers.hpp"
#include "filters/compose/scene_graph.hpp"
#include "filters/effects/taps.hpp"
#include "filters/plan/damage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace scrim {
namespace {

// In logical pixels.
constexpr double clearing_cell = 16;
constexpr double rim_width = 4;
// In real pixels, since each is a tap.
constexpr int keyline_width = 3;
/// Half a level under the 64 that are promised, so that no whole level lies on the threshold.
constexpr double least_gap = 63.5 / 255;

/// Unset if no caller has changed an effect.
std::optional<Scene> as_configured(const Scene& scene) {
    if (!scene.configured_content &&
        std::ranges::none_of(scene.windows, [](const SceneWindow& window) {
            return window.configured.has_value();
        })) {
        return std::nullopt;
    }
    Scene plain = scene;
    plain.content = scene.configured_content.value_or(scene.content);
    for (SceneWindow& window : plain.windows) {
        if (const auto& effects = window.configured) {
            std::tie(window.content, window.backdrop, window.surround) =
                std::tie(effects->content, effects->backdrop, effects->surround);
        }
    }
    return plain;
}

std::optional<Owner> a_callers_effect(const Scene& scene,
                                      const std::unordered_set<Owner>& bypassed) {
    std::optional<Owner> found;
    const auto consider = [&](const Effect& effect, const Effect& configured, Owner owner) {
        found = effect.empty() || effect == configured || bypassed.contains(owner) ? found : owner;
    };
    for (const SceneWindow& window : scene.windows) {
        if (const auto& configured = window.configured) {
            consider(window.content, configured->content, owner_of(window.id, Slot::Content));
            consider(window.backdrop, configured->backdrop, owner_of(window.id, Slot::Backdrop));
            consider(window.surround, configured->surround, owner_of(window.id, Slot::Surround));
        }
    }
    if (scene.configured_content) {
        consider(scene.content, *scene.configured_content, owner_of(0, Slot::Content));
    }
    return found;
}

Image own_pixels(Graph& graph, const SceneWindow& window) {
    return faded(graph, image_of(graph, window.layers).within(window.clip.value_or(everywhere)),
                 window.opacity);
}

Image part_of(const std::vector<Draw>& picture, const Region& area) {
    return Image{.draws = visible_draws(picture, area.bounds())}.within(area);
}

/// Mends the picture around one locked window.
class Mender {
public:
    Mender(Graph& graph, const Scene& scene, const SceneWindow& window)
        : graph_(graph), scene_(scene), window_(window) {
        const SceneWindow surveyed{.layers = window.layers,
                                   .backdrop_alpha = window.alpha_threshold()};
        const AlphaMask alpha(graph, surveyed);
        own_ = own_pixels(graph, window).within(Box::of(scene.size));
        see_through_ = area_of(own_.draws) - hidden_by(own_.draws);
        near_light_ =
            (see_through_ - alpha.unmasked()) & alpha.shown().grown(keyline_width, keyline_width);
        if (surveyed.backdrop_alpha >= 1 && window.opacity >= 1) {
            see_through_ -= alpha.unmasked();
        }
    }

    bool is_opaque() const { return see_through_.empty(); }

    /// `configured` from at least one and a half cells around every pixel that is not clear.
    std::vector<Draw> clearing(const std::vector<Draw>& configured) const {
        const int halvings =
            std::max(1, static_cast<int>(std::ceil(std::log2(clearing_cell * scene_.scale))));
        // Such weights saturate, so that any alpha at all fills its cell and then its neighbours.
        constexpr double gain = 64;
        std::vector<Resampling> passes(halvings, tap_pass("cells", {{{}, gain}}, {2, 2}));
        passes.insert(passes.end(), 2,
                      tap_pass("spread", {{{-0.5, -0.5}, gain},
                                          {{0.5, -0.5}, gain},
                                          {{-0.5, 0.5}, gain},
                                          {{0.5, 0.5}, gain}}));
        Input cells = kept(through_passes(graph_, own_, passes, Precision::Byte));
        const double shrink = std::exp2(-halvings);
        cells.sampling = {.map = Affine::scaling(shrink, shrink), .linear = true};
        return rounded(with_step(graph_, part_of(configured, see_through_),
                                 {.code = StepCode::AlphaMask,
                                  .role = Step::Role::Premultiplied,
                                  .inputs = {cells},
                                  .uniforms = {uniform("gain", {2})},
                                  .changes_alpha = true}));
    }

    /// `configured` just outside the window, wherever its edge is neither clear nor opaque.
    std::vector<Draw> rim(const std::vector<Draw>& configured) const {
        const Box box = own_.bounds();
        const int width = static_cast<int>(std::ceil(rim_width * scene_.scale));
        const Region rim = (see_through_.grown(width, width) - box) & Box::of(scene_.size);
        if (rim.empty() || window_.corner_radius > 0) {
            return {};
        }
        // Past its edge, a texture repeats that edge.
        return with_step(graph_, part_of(configured, rim),
                         {.code = StepCode::TranslucentMask,
                          .role = Step::Role::Premultiplied,
                          .inputs = {kept(own_.ending_at(box))},
                          .changes_alpha = true})
            .draws;
    }

    std::vector<Draw> keyline(const std::vector<Draw>& picture) const {
        if (near_light_.empty()) {
            return {};
        }
        const auto nearest_light = [](Point along) {
            Resampling pass{"nearest light", {}, {.code = StepCode::NearestLight}};
            for (int step = 1; step <= keyline_width; ++step) {
                pass.sampling.taps.push_back({along.x * step, along.y * step});
                pass.sampling.taps.push_back({-along.x * step, -along.y * step});
            }
            return pass;
        };
        const Input light = kept(through_passes(
            graph_, own_, {nearest_light({1, 0}), nearest_light({0, 1})}, Precision::Byte));
        // No keyline goes over this window's own pixels, or over those of one above it.
        Image covering{.draws = own_.draws};
        for (const SceneWindow* above = &window_ + 1;
             above != scene_.windows.data() + scene_.windows.size(); ++above) {
            append(covering.draws, clipped(own_pixels(graph_, *above).draws, near_light_));
        }
        return rounded(with_step(graph_, part_of(picture, near_light_),
                                 {.code = StepCode::Keyline,
                                  .role = Step::Role::Premultiplied,
                                  .inputs = {light, kept(covering)},
                                  .uniforms = {uniform("least_gap", {least_gap})},
                                  .changes_alpha = true}));
    }

private:
    Input kept(const Image& image) const {
        return *stored(graph_, image, {.cached = true}).texture;
    }

    std::vector<Draw> rounded(const Image& patch) const {
        return with_round_corners(graph_, patch, window_.geometry, window_.corner_radius).draws;
    }

    Graph& graph_;
    const Scene& scene_;
    const SceneWindow& window_;
    Image own_;
    Region see_through_; ///< Holds every pixel of the window that is not opaque.
    Region near_light_;  ///< Holds every clear one that is near a lit one.
};

} // namespace

std::vector<Draw> with_locked_windows_distinct(Graph& graph, const Scene& scene,
                                               const std::unordered_set<Owner>& bypassed,
                                               const Compose& compose) {
    std::vector<Draw> picture = compose(scene);
    // Should textures run short, it is a caller's effect that gives way.
    const std::optional<Owner> scapegoat = a_callers_effect(scene, bypassed);
    const auto begin = [&](const SceneWindow& window) {
        graph.begin(scapegoat.value_or(owner_of(window.id, Slot::Content)),
                    fmt::format("behind window {}", window.id));
    };
    std::vector<std::pair<const SceneWindow*, Mender>> translucent;
    for (const SceneWindow& window : scene.windows) {
        if (window.locked && window.opacity > 0 && !window.punches_through &&
            !bypassed.contains(owner_of(window.id, Slot::Content))) {
            begin(window);
            if (Mender mender(graph, scene, window); !mender.is_opaque()) {
                translucent.emplace_back(&window, std::move(mender));
            }
        }
    }
    if (const auto plain = translucent.empty() ? std::nullopt : as_configured(scene)) {
        const std::vector<Draw> configured = compose(*plain);
        for (const auto& [window, mender] : translucent) {
            begin(*window);
            append(picture, mender.clearing(configured));
            append(picture, mender.rim(configured));
        }
    }
    for (const auto& [window, mender] : translucent) {
        begin(*window);
        append(picture, mender.keyline(picture));
    }
    return picture;
}

} // namespace scrim
