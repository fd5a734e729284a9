#pragma once

#include "filters/chain/transition.hpp"
#include "filters/gl/texture.hpp"
#include "tests/locked/lamp.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/pictures.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <random>

namespace scrim::test {

/// Filters that came after the first release have runs of their own, and leave the others alone.
inline constexpr unsigned first_seed_for_later_filters = 1U << 20U;
/// So have the things of a dashboard: locked lamps, crops, YUV, holes and dither.
inline constexpr unsigned first_seed_for_dashboards = 2U << 20U;

inline constexpr std::array lamp_colours{lamp_amber, lamp_navy};
inline constexpr Colour clear{0, 0, 0, 0};

/// Changes a scene at random, as clients and callers would.
class Shuffler {
public:
    Shuffler(Screen& screen, unsigned seed)
        : screen_(screen), scene_(screen.scene), random_(seed),
          is_dashboard_(seed >= first_seed_for_dashboards) {
        // Every filter joins through its example, a few to a run so that each run compiles little.
        std::vector<DefinitionPtr> filters = screen.catalogue.filters();
        const bool is_for_later = seed >= first_seed_for_later_filters;
        std::erase_if(filters, [&](const DefinitionPtr& filter) {
            return !is_dashboard_ && is_reserved_filter_name(filter->name) == is_for_later;
        });
        const std::size_t runs = is_for_later && !is_dashboard_ ? 2 : 8;
        for (std::size_t i = seed % runs; i < filters.size(); i += runs) {
            chains_.push_back(filters[i]->example);
        }
        reshape();
        screen_.add(test_card(scene_.size, seed));
    }

    /// Returns what it did.
    std::string step() {
        ++steps_;
        scene_.seconds += 0.016;
        if (scene_.windows.size() < 3) {
            return map();
        }
        const std::size_t index = between(0, static_cast<int>(scene_.windows.size()) - 1);
        SceneWindow& window = scene_.windows[index];
        const std::string what =
            is_dashboard_ && one_in(4) ? act_on_dashboard(window) : act_on(window, index);
        std::ranges::stable_partition(scene_.windows, std::not_fn(&SceneWindow::locked));
        assign_planes();
        return fmt::format("{} (window at {})", what, index);
    }

private:
    int between(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }
    bool one_in(int count) { return between(1, count) == 1; }
    template <typename List>
    auto any_of(const List& list) {
        return list[between(0, static_cast<int>(list.size()) - 1)];
    }

    std::string act_on(SceneWindow& window, std::size_t index) {
        const auto at = scene_.windows.begin() + static_cast<int>(index);
        switch (between(0, 15)) {
        case 0:
        case 1:
            return scene_.windows.size() < 7 ? map() : damage(window);
        case 2:
            scene_.windows.erase(at);
            return "unmap";
        case 3:
        case 4:
            Screen::move(window, between(-30, 30) / between(1, 20), between(-30, 30));
            return "move";
        case 5:
            std::rotate(at, at + 1, scene_.windows.end());
            return "raise";
        case 6:
            window.layers.front() = window.locked
                                        ? lamps_near(window.geometry.x, window.geometry.y)
                                        : layer_near(window.geometry.x, window.geometry.y);
            window.geometry = window.layers.front().bounds;
            return "resize";
        case 7:
            return "content " + change(window.content, Place::Window);
        case 8:
        case 9:
            window.backdrop_alpha = std::array{0.0F, 0.3F, 0.9F}.at(steps_ % 3);
            return "backdrop " + change(window.backdrop, Place::Backdrop);
        case 10:
            return one_in(2) ? "surround " + change(window.surround, Place::Surround)
                             : "output " + change(scene_.content,
                                                  one_in(2) ? Place::Output : Place::OutputRegions);
        case 11:
            window.opacity = any_of(std::array{1.0F, 1.0F, 0.6F, 0.0F});
            window.corner_radius = any_of(std::array{0.0F, 12.5F});
            window.is_protected = one_in(5);
            window.depth = any_of(std::array{0.0F, 0.4F});
            window.clip = steps_ % 4 == 0 ? std::optional(window.geometry.grown(-2)) : std::nullopt;
            window.letterbox =
                steps_ % 5 == 0 ? Region(window.geometry.grown(9, 0)) - window.geometry : Region();
            if (window.locked) {
                window.is_protected = true;
                window.opacity = std::ceil(window.opacity);
                window.letterbox = {};
            }
            return "properties";
        case 12:
            return one_in(3) ? reshape() : damage(window);
        default:
            return damage(window);
        }
    }

    std::string act_on_dashboard(SceneWindow& window) {
        switch (between(0, 5)) {
        case 0:
            return scene_.windows.size() < 7 ? map_lamps() : damage(window);
        case 1:
            window.punches_through = !window.locked && !window.punches_through;
            return "punch-through";
        case 2:
            scene_.dither_to = one_in(3) ? std::optional(ColourDepth{5, 6, 5}) : std::nullopt;
            return "dither";
        case 3:
            screen_.knows_alpha = !screen_.knows_alpha;
            return "shared memory or dma-bufs";
        case 4:
            crop(window.layers.front(), !window.locked);
            return "crop";
        default:
            wants_planes_ = !wants_planes_;
            return "planes";
        }
    }

    /// Opaque layers at 1:1, since the tests' display does not scale or convert.
    void assign_planes() {
        scene_.planes.clear();
        if (!is_dashboard_ || !wants_planes_ || scene_.dither_to ||
            std::ranges::any_of(scene_.windows, &SceneWindow::punches_through)) {
            return;
        }
        for (const SceneWindow& window : scene_.windows) {
            for (const Layer& layer : window.layers) {
                if (!layer.opaque.empty() && !layer.yuv && !layer.crop &&
                    layer.transform == Transform::Normal && layer.bounds.size() == layer.size) {
                    scene_.planes.push_back({layer.id, layer.bounds});
                }
            }
        }
    }

    /// The layer keeps its corner. If it may scale, it is also enlarged or shrunk, even to a fifth.
    void crop(Layer& layer, bool may_scale) {
        const Box kept =
            Box::between(between(0, 3), between(0, 3), layer.size.width - between(0, 3),
                         layer.size.height - between(0, 3));
        layer.crop = rect_of(kept);
        const double scale = may_scale ? any_of(std::array{1.0, 1.0, 0.2, 0.5, 0.8, 1.7}) : 1;
        layer.crop->x += may_scale && one_in(4) ? 0.25 : 0;
        layer.crop->width = kept.right() - layer.crop->x;
        layer.bounds = scaled(Box::of(transformed(kept.size(), layer.transform)), scale)
                           .moved(layer.bounds.x, layer.bounds.y);
        layer.opaque = layer.opaque.empty() ? Box{} : layer.bounds;
    }

    /// Test cards stand for its planes, so many of its codes are out of range.
    void make_video(Layer& layer) {
        const Size block = any_of(std::array<Size, 3>{{{2, 2}, {2, 1}, {1, 1}}});
        const Layer chroma = screen_.layer_of(picture(subsampled(layer.size, block), true), 0, 0);
        gl::filter_finely(screen_.device().capabilities(), chroma.texture);
        layer.yuv = {.cb_texture = chroma.texture,
                     .cr_texture = one_in(2) ? chroma.texture : 0,
                     .subsampling = block,
                     .y = {0, 1},
                     .cb = {1},
                     .cr = {0, 0, 1}};
        layer.encoding = {static_cast<YuvMatrix>(between(0, 2)),
                          static_cast<YuvRange>(between(0, 1))};
    }

    Layer lamps_near(int x, int y) {
        Picture lamps = solid({between(20, 90), between(20, 70)}, clear);
        for (const Colour& colour : lamp_colours) {
            const Box shape{between(0, lamps.width - 9), between(0, lamps.height - 9),
                            between(1, 9), between(1, 9)};
            lamps = filled(std::move(lamps), shape, colour);
        }
        return screen_.layer_of(lamps, x, y);
    }

    std::string map_lamps() {
        const Layer lamps =
            lamps_near(between(-10, scene_.size.width - 20), between(-10, scene_.size.height - 20));
        scene_.windows.push_back({.id = lamps.id,
                                  .layers = {lamps},
                                  .geometry = lamps.bounds,
                                  .is_protected = true,
                                  .locked = true});
        return "map lamps";
    }

    std::string reshape() {
        scene_.size = {between(180, 260), between(130, 200)};
        scene_.scale = any_of(std::array{1.0, 1.3, 1.5, 2.0});
        screen_.transform = static_cast<Transform>(between(0, 7));
        return "mode";
    }

    Picture picture(Size size, bool opaque) {
        const Picture card = test_card(size, between(0, 99));
        return opaque ? card : alpha_ramp(card);
    }

    Layer layer_near(int x, int y) {
        Layer layer =
            screen_.layer_of(picture({between(9, 140), between(9, 110)}, one_in(2)), x, y);
        if (one_in(3)) {
            layer.transform = static_cast<Transform>(between(0, 7));
            layer.bounds =
                scaled(Box::of(transformed(layer.size, layer.transform)), scene_.scale).moved(x, y);
            layer.opaque = layer.opaque.empty() ? Box{} : layer.bounds;
        }
        if (is_dashboard_ && !layer.opaque.empty() && one_in(2)) {
            make_video(layer);
        }
        if (is_dashboard_ && one_in(4)) {
            crop(layer, true);
        }
        return layer;
    }

    std::string map() {
        const Layer main =
            layer_near(between(-40, scene_.size.width - 20), between(-40, scene_.size.height - 20));
        SceneWindow window{
            .id = main.id, .layers = {main}, .geometry = main.bounds.grown(one_in(4) ? -3 : 0)};
        if (one_in(3)) {
            window.layers.push_back(
                layer_near(main.bounds.x + between(-20, 40), main.bounds.y + between(-20, 40)));
        }
        if (one_in(3)) {
            window.content = screen_.effect("bloom(0.5, sigma=5)");
        }
        scene_.windows.push_back(window);
        return "map";
    }

    std::string damage(const SceneWindow& window) {
        const Layer layer = any_of(window.layers);
        const int x = between(0, layer.size.width - 1);
        const int y = between(0, layer.size.height - 1);
        const Size size{between(1, std::min(40, layer.size.width - x)),
                        between(1, std::min(40, layer.size.height - y))};
        if (window.locked) {
            screen_.paint(layer, solid(size, one_in(2) ? clear : any_of(lamp_colours)), x, y);
            return "light or clear lamps";
        }
        const auto level = [&] { return static_cast<float>(between(0, 1)); };
        screen_.paint(layer,
                      solid(size, {level(), level(), level(), layer.opaque.empty() ? level() : 1}),
                      x, y);
        return "damage";
    }

    /// By the filters' headers. A chain that does not parse at all throws, and fails the test.
    bool suits(const std::string& text, Place place) const {
        const std::map<Place, std::string> words{{Place::Output, "output"},
                                                 {Place::OutputRegions, "output"},
                                                 {Place::Window, "window"},
                                                 {Place::Backdrop, "backdrop"},
                                                 {Place::Surround, "surround"}};
        return std::ranges::none_of(screen_.catalogue.parse(text), [&](const Filter& filter) {
            const std::vector<std::string>& only_on = filter.definition->only_on;
            return (place == Place::OutputRegions && filter.definition->no_regions) ||
                   (!only_on.empty() && std::ranges::count(only_on, words.at(place)) == 0);
        });
    }

    std::string change(Effect& effect, Place place) {
        std::string text = one_in(6) ? "none" : any_of(chains_);
        if (text != "none" && one_in(3)) {
            text += " " + any_of(chains_);
        }
        if (!suits(text, place)) {
            EXPECT_THROW(screen_.catalogue.parse(text, place), Error) << text;
            return "refused: " + text;
        }
        Effect next{{screen_.catalogue.parse(text, place)}};
        for (int count = place == Place::OutputRegions ? 2 : 0; count > 0; --count) {
            next.front().regions.push_back(
                {between(-10, 100), between(-10, 80), between(1, 90), between(1, 90)});
        }
        const bool midway = one_in(5);
        effect = interpolate(effect, next, midway ? 0.4F : 1);
        return text + (midway ? ", midway" : "");
    }

    Screen& screen_;
    Scene& scene_;
    std::mt19937 random_;
    bool is_dashboard_;
    bool wants_planes_ = true;
    std::size_t steps_ = 0;
    std::vector<std::string> chains_{
        "blur(1.5)",           "blur(4)", "blur(9)", "blur(20)", "dim(0.4)", "sepia(0.7)",
        "bloom(0.5, sigma=5)", "bloom()"};
};

} // namespace scrim::test
