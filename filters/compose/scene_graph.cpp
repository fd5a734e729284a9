#include "filters/compose/scene_graph.hpp"

#include "filters/base/hash.hpp"
#include "filters/compose/alpha_mask.hpp"
#include "filters/compose/keyline.hpp"
#include "filters/compose/layers.hpp"
#include "filters/compose/plane_holes.hpp"
#include "filters/compose/protection.hpp"
#include "filters/compose/shared_blur.hpp"
#include "filters/effects/apply.hpp"
#include "filters/effects/bloom.hpp"
#include "filters/effects/dither.hpp"
#include "filters/effects/dof.hpp"
#include "filters/plan/damage.hpp"
#include "filters/plan/shortcuts.hpp"

#include <fmt/format.h>

#include <map>

namespace scrim {
namespace {

/// Goes up the stack, keeping the picture so far as a list of draws.
class Stacker {
public:
    Stacker(const Scene& scene, Graph& graph, const std::unordered_set<Owner>& bypassed)
        : scene_(scene), graph_(graph), bypassed_(bypassed), canvas_(Box::of(scene.size)) {
        Colour background = scene.background;
        background.a = 1;
        background_ = {graph.paint({solid(background)}, true), canvas_};
        draws_ = {background_};
    }

    void add(const SceneWindow& window) {
        if (in_force(window.surround, window.id, Slot::Surround)) {
            light_glow();
            graph_.begin(owner_of(window.id, Slot::Surround), name_of(window.id, Slot::Surround));
            const Image filtered = over_background(
                apply_effect(context(canvas_), picture_near(canvas_, {}), window.surround));
            cover_with(faded(graph_, filtered, window.opacity));
        }
        if (in_force(window.backdrop, window.id, Slot::Backdrop)) {
            light_glow();
            add_backdrop(window);
        }
        if (window.punches_through) {
            light_glow();
            graph_.begin(0, "");
            append(draws_, protection_.punch(graph_, window,
                                             clipped(punched_hole(graph_, window), canvas_)));
        } else {
            add_content(window);
        }
    }

    std::vector<Draw> finish() {
        light_glow();
        if (in_force(scene_.content, 0, Slot::Content)) {
            graph_.begin(owner_of(0, Slot::Content), name_of(0, Slot::Content));
            FilterContext whole = context(canvas_);
            whole.is_covered_later = false;
            cover_with(
                over_background(apply_effect(whole, picture_near(canvas_, {}), scene_.content)));
        }
        add_held_back();
        return std::move(draws_);
    }

private:
    bool in_force(const Effect& effect, std::uint64_t window, Slot slot) const {
        return changes_something(effect) && !bypassed_.contains(owner_of(window, slot));
    }

    std::optional<Owner> an_effect_in_force() const {
        std::optional<Owner> found;
        const auto consider = [&](const Effect& effect, std::uint64_t window, Slot slot) {
            if (!found && in_force(effect, window, slot)) {
                found = owner_of(window, slot);
            }
        };
        consider(scene_.content, 0, Slot::Content);
        for (const SceneWindow& window : scene_.windows) {
            if (!window.is_protected) {
                consider(window.content, window.id, Slot::Content);
            }
            consider(window.backdrop, window.id, Slot::Backdrop);
            consider(window.surround, window.id, Slot::Surround);
        }
        return found;
    }

    void add_held_back() {
        // Should textures run short, every effect gives way before a keyline does.
        const std::optional<Owner> scapegoat = an_effect_in_force();
        const auto begin_behind = [&](const SceneWindow& window) {
            graph_.begin(scapegoat.value_or(owner_of(window.id, Slot::Content)),
                         fmt::format("behind window {}", window.id));
        };
        const std::vector<Protection::Held>& all = protection_.held_back();
        auto held = all.begin();
        for (; held != all.end() && held->locked == nullptr; ++held) {
            append(draws_, held->draws);
        }
        // What lies outside a window goes under all locked ones, so that it covers no neighbour.
        std::map<const SceneWindow*, Keyline> keylines;
        for (const auto& [window, draws] : std::span(held, all.end())) {
            if (window != nullptr && !bypassed_.contains(owner_of(window->id, Slot::Content))) {
                begin_behind(*window);
                const Keyline& keyline =
                    keylines.try_emplace(window, graph_, *window, canvas_).first->second;
                append(draws_, keyline.outside(draws_));
            }
        }
        for (const auto& [window, draws] : std::span(held, all.end())) {
            if (const auto keyline = keylines.find(window); keyline != keylines.end()) {
                begin_behind(*window);
                append(draws_, keyline->second.inside(draws_));
            }
            append(draws_, draws);
        }
    }

    FilterContext context(const Box& frame) const { return {graph_, scene_, frame}; }

    /// The picture so far, complete as far as `effect` can see from `box`.
    Image picture_near(const Box& box, const Effect& effect) const {
        const Box seen = intersection(box.grown(read_distance_of(effect, scene_)), canvas_);
        return {.draws = graph_.options().naive ? draws_ : visible_draws(draws_, seen),
                .edge = canvas_,
                .opaque = true};
    }

    Image over_background(Image image) const {
        if (!image.opaque) {
            image.draws.insert(image.draws.begin(), background_);
            image = {.draws = std::move(image.draws), .edge = canvas_, .opaque = true};
        }
        return image;
    }

    void cover_with(const Image& image) {
        if (image.opaque && !graph_.options().naive) {
            draws_.clear();
            shared_blur_.reset();
        }
        append(draws_, image.draws);
    }

    /// It is right in `box`.
    Image backdrop_of(const SceneWindow& window, const Box& box) {
        FilterContext glass = context(window.geometry);
        glass.corner_radius = window.corner_radius;
        const Filter* blur = SharedBlur::of(window.backdrop, scene_);
        if (blur == nullptr || graph_.options().naive) {
            return apply_effect(glass, picture_near(box, window.backdrop), window.backdrop);
        }
        if (!shared_blur_ || !shared_blur_->serves(window, scene_, draws_)) {
            const Box span = SharedBlur::likely_span(window, scene_);
            shared_blur_.emplace(*blur,
                                 apply_chain(glass, picture_near(span, {{{*blur}}}), {blur, 1}),
                                 span, draws_.size());
        }
        return apply_chain(glass, shared_blur_->blurred(),
                           std::span(window.backdrop.front().chain).subspan(1));
    }

    void add_backdrop(const SceneWindow& window) {
        const AlphaMask mask(graph_, window);
        const Region shape = mask.shown() & intersection(window.geometry, canvas_) &
                             window.backdrop_shape.value_or(everywhere);
        if (shape.empty()) {
            return;
        }
        graph_.begin(owner_of(window.id, Slot::Backdrop), name_of(window.id, Slot::Backdrop));
        const Image filtered = backdrop_of(window, shape.bounds());
        const Image cut = with_round_corners(graph_, mask.applied_to(filtered.within(shape)),
                                             window.geometry, window.corner_radius);
        append(draws_, faded(graph_, cut, window.opacity).draws);
    }

    void add_content(const SceneWindow& window) {
        const Owner owner = owner_of(window.id, Slot::Content);
        const bool bare_only = bypassed_.contains(owner);
        const bool filtered =
            !window.is_protected && in_force(window.content, window.id, Slot::Content);
        const double defocus =
            window.is_protected || bare_only || !in_force(scene_.content, 0, Slot::Content)
                ? 0
                : defocus_of(scene_.content, window.depth);
        const Filter* bloom = filtered && window.opacity >= 1 && defocus == 0
                                  ? shareable_bloom(window.content)
                                  : nullptr;
        if (bloom == nullptr || glow_.bloom == nullptr || !(*bloom == *glow_.bloom)) {
            light_glow();
        }

        graph_.begin(owner, name_of(window.id, Slot::Content));
        const Image layers =
            image_of(graph_, window.layers, bare_only ? Shrinking::Sampled : Shrinking::Averaged);
        const Image bare =
            with_round_corners(graph_, window.clip ? layers.within(*window.clip) : layers,
                               window.geometry, bare_only ? 0 : window.corner_radius);
        Image image = bare;
        if (bloom != nullptr) {
            const Chain& chain = window.content.front().chain;
            image = apply_chain(context(window.geometry), bare, {chain.data(), chain.size() - 1});
            if (glow_.bloom == nullptr) {
                glow_ = {bloom, window.id};
            }
            glow_.sources.push_back(image);
        } else if (filtered) {
            image = apply_effect(context(window.geometry), bare, window.content);
        }
        if (defocus > 0) {
            image = defocused(context(window.geometry), image, defocus);
        }
        const auto fade = [&](Image shown) {
            // Fading each layer on its own is not quite right, but needs no texture.
            shown.flat = shown.flat || bare_only;
            std::vector<Draw> draws = letterbox_of(window);
            append(draws, faded(graph_, shown, window.opacity).draws);
            return draws;
        };
        std::vector<Draw> own = clipped(fade(image), canvas_);

        if (window.is_protected) {
            own = protection_.protect(window, own);
        } else if (protection_.touches(bounding(bare.bounds(), area_of(own).bounds()))) {
            own = protection_.cover(own, fade(bare));
        }
        append(draws_, own);
    }

    std::vector<Draw> letterbox_of(const SceneWindow& window) const {
        if (window.letterbox.empty()) {
            return {};
        }
        return {
            {graph_.paint({solid({.a = window.opacity})}, window.opacity >= 1), window.letterbox}};
    }

    void light_glow() {
        if (glow_.bloom != nullptr) {
            graph_.begin(owner_of(glow_.first_window, Slot::Content),
                         fmt::format("glow from window {}", glow_.first_window));
            append(draws_,
                   clipped(shared_glow(context(canvas_), glow_.sources, *glow_.bloom), canvas_));
            glow_ = {};
        }
    }

    /// Neighbours in the stack that end in the same bloom.
    struct SharedGlow {
        const Filter* bloom = nullptr;
        std::uint64_t first_window = 0;
        std::vector<Image> sources;
    };

    const Scene& scene_;
    Graph& graph_;
    const std::unordered_set<Owner>& bypassed_;
    Box canvas_;
    Draw background_;
    std::vector<Draw> draws_;
    SharedGlow glow_;
    std::optional<SharedBlur> shared_blur_;
    Protection protection_{scene_};
};

} // namespace

Owner owner_of(std::uint64_t window, Slot slot) {
    return Hash().add_all(window, slot).value();
}

std::string name_of(std::uint64_t window, Slot slot) {
    constexpr std::array names{"content", "backdrop", "surround", "dither"};
    const char* name = names.at(static_cast<std::size_t>(slot));
    return window == 0 ? fmt::format("output {}", name) : fmt::format("window {} {}", window, name);
}

Graph graph_of(const Scene& scene, const PlanOptions& options,
               const std::unordered_set<Owner>& bypassed) {
    Graph graph(options);
    Stacker stacker(scene, graph, bypassed);
    for (const SceneWindow& window : scene.windows) {
        if (window.opacity > 0) {
            stacker.add(window);
        }
    }
    std::vector<Draw> draws = stacker.finish();
    graph.begin(0, "");
    if (!scene.planes.empty()) {
        draws = with_plane_holes(graph, draws, scene.planes);
    }
    if (!options.naive) {
        draws = without_copies(graph, with_blends_fused(graph, draws));
    }
    if (scene.dither_to && !bypassed.contains(owner_of(0, Slot::Dither))) {
        // Last of all, so that no blend is done on dithered pixels.
        graph.begin(owner_of(0, Slot::Dither), name_of(0, Slot::Dither));
        const Image picture{.draws = std::move(draws), .edge = Box::of(scene.size), .opaque = true};
        draws = with_step(graph, picture, dither_to(*scene.dither_to)).draws;
        for (Draw& draw : draws) {
            draw.blend = Blend::Replace;
        }
        graph.begin(0, "");
    }
    graph.add({.label = "output", .domain = Box::of(scene.size), .draws = std::move(draws)});
    return graph;
}

} // namespace scrim
