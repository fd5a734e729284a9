#include "compositor/shell/snapshot.hpp"

#include "compositor/shell/drawing_allowance.hpp"
#include "compositor/shell/popups.hpp"
#include "compositor/wlr/renderer.hpp"
#include "control/authority.hpp"
#include "filters/compose/layers.hpp"

#include <cmath>

namespace scrim {
namespace {

/// Sets the ids of popups and overlays apart from those of windows.
constexpr std::uint64_t first_surface_id = 1000000000000;

/// The transform of the same buffer with its rows in the other order.
Transform upside_down(Transform transform) {
    using enum Transform;
    constexpr std::array flipped{Flipped180, Flipped90, Flipped, Flipped270,
                                 Turn180,    Turn90,    Normal,  Turn270};
    return flipped.at(static_cast<std::size_t>(transform));
}

/// Makes a layer show only `part` of itself, which is in shares of its upright sides, and puts that
/// at `bounds`. No texel from outside the part is then mixed into its rim.
void cut_layer(Layer& layer, const Rect& part, const Box& bounds) {
    const Rect texels = layer.crop.value_or(rect_of(Box::of(layer.size)));
    layer.crop = Affine::into_buffer(layer.transform, {1, 1})
                     .then(Affine::normalising(texels).inverse())(part);
    layer.opaque = layer.opaque.contains(layer.bounds) ? Region(bounds) : layer.opaque & bounds;
    layer.bounds = bounds;
}

class Flattener {
public:
    Flattener(Gpu& gpu, const Output& output, Snapshot& snapshot)
        : gpu_(gpu), snapshot_(snapshot), device_(&output.device()), scale_(output.scale()),
          logical_(output.box().size()) {}
    /// For a picture that no output shows.
    Flattener(Gpu& gpu, double scale, Snapshot& snapshot)
        : gpu_(gpu), snapshot_(snapshot), scale_(scale) {}

    void add(const StackedPart& stacked, const WindowLook& look) {
        const auto& [window, part] = stacked;
        const Affine placement =
            Affine::shift(part.offset.x, part.offset.y).then(window->placement());
        SceneWindow& flat =
            add_tree(*part.surface, placement, look.backdrop.empty() ? 0 : look.backdrop_alpha,
                     stacked.is_main() ? window->crop() : std::nullopt, look.locked);
        flat.geometry = pixels_of(placement(rect_of(part.geometry)));
        flat.opacity = look.opacity * look.presence;
        flat.depth = look.depth;
        flat.is_protected = look.is_protected;
        flat.content = look.content;
        flat.backdrop = look.backdrop;
        // A window that shapes its own glass, or has glass only because it asked, gets no more.
        if (!look.backdrop_is_requested && !has_blur_region(window->surface()) &&
            !has_blur_region(*part.surface)) {
            flat.backdrop_shape.reset();
        }
        for (Layer& layer : flat.layers) {
            set_encoding(layer, look);
        }
        if (const std::optional<Rect> clip = clip_of(stacked)) {
            flat.clip = scaled_box(*clip);
            flat.geometry = stacked.is_main() && window->crop()
                                ? *flat.clip
                                : intersection(flat.geometry, *flat.clip);
        }
        if (stacked.is_main()) {
            make_main(flat, *window, look);
        }
        snapshot_.window_of_part[flat.id] = window->id();
        if (look.secure) {
            snapshot_.secure_parts.insert(flat.id);
        }
    }

    SceneWindow& add_tree(wlr_surface& root, const Affine& placement, float backdrop_alpha = 0,
                          const std::optional<Rect>& crop = {}, bool locked = false) {
        SceneWindow& flat = snapshot_.scene.windows.emplace_back();
        flat.id = first_surface_id + record_of(root).id;
        flat.backdrop_shape.emplace();
        flat.backdrop_alpha = backdrop_alpha;
        flat.locked = locked;
        for_each_surface(root, [&](wlr_surface& surface, Point offset) {
            const Affine to_output = Affine::shift(offset.x, offset.y).then(placement);
            const Box whole{0, 0, surface.current.width, surface.current.height};
            const ClientTexture* texture = wlr::texture_of(surface);
            if (device_ != nullptr) {
                wlr::show_on(surface, device_);
            }
            snapshot_.surfaces.push_back(&surface);
            const Rect place = to_output(rect_of(whole));
            if (const Box bounds = pixels_of(crop ? overlap(place, *crop) : place);
                texture != nullptr && !bounds.empty()) {
                flat.layers.push_back(crop ? cropped_layer_of(surface, *texture, place, *crop)
                                           : layer_of(surface, *texture, bounds));
                snapshot_.surface_of_layer[flat.layers.back().id] = &surface;
                if (is_stream(surface)) {
                    snapshot_.streams.insert(flat.layers.back().id);
                }
                if (flat.alpha_threshold() > 0 && flat.layers.back().opacity >= 1) {
                    flat.layers.back().alpha = gpu_.alpha_of(*texture, flat.alpha_threshold());
                }
                *flat.backdrop_shape |=
                    (record_of(surface).blur_region & whole)
                        .simplified(most_region_boxes)
                        .mapped([&](const Box& box) { return pixels_of(to_output(rect_of(box))); });
            }
        });
        return flat;
    }

    void set_encoding(Layer& layer, const WindowLook& look) const {
        wlr_surface& surface = *snapshot_.surface_of_layer.at(layer.id);
        if (const ClientTexture& texture = *wlr::texture_of(surface); is_yuv(texture.format)) {
            layer.encoding = encoding_of(look.video_matrix, look.video_range,
                                         record_of(surface).encoding, texture.size);
            gpu_.tell_encoding(texture, layer.encoding);
        }
    }

private:
    /// What a window's popups do not share with it.
    void make_main(SceneWindow& flat, const Window& window, const WindowLook& look) const {
        const Box canvas = Box::of(snapshot_.scene.size);
        flat.id = window.id();
        flat.corner_radius = static_cast<float>(look.corner_radius * scale_);
        flat.surround = look.surround;
        flat.punches_through = look.punch_through;
        if (window.is_letterboxed()) {
            flat.letterbox = Region(canvas) - flat.geometry;
        }
    }

    Box scaled_box(const Rect& logical) const {
        // The logical size is rounded down, yet what fills it must fill the output.
        const Box box = rounded(Affine::scaling(scale_, scale_)(logical));
        const Size pixels = snapshot_.scene.size;
        return Box::between(
            box.x, box.y, logical.x + logical.width == logical_.width ? pixels.width : box.right(),
            logical.y + logical.height == logical_.height ? pixels.height : box.bottom());
    }

    /// Empty if it is absurdly far or large.
    Box pixels_of(const Rect& logical) const {
        const double furthest =
            std::max({std::abs(logical.x), std::abs(logical.y), logical.width, logical.height});
        return furthest * scale_ < far_away / 8.0 ? scaled_box(logical) : Box{};
    }

    /// `place` is where all of the surface would lie.
    Layer cropped_layer_of(wlr_surface& surface, const ClientTexture& texture, const Rect& place,
                           const Rect& crop) const {
        const Rect shown = overlap(place, crop);
        const Box whole = pixels_of(place);
        Layer layer = layer_of(surface, texture, whole.empty() ? pixels_of(shown) : whole);
        if (whole.empty() && !layer.opaque.contains(layer.bounds)) {
            layer.opaque = {};
        }
        // At 1:1 the window's clip cuts it exactly.
        if (whole.empty() || !texel_map(layer).keeps_pixels()) {
            cut_layer(layer, Affine::normalising(place)(shown), pixels_of(shown));
        }
        return layer;
    }

    Layer layer_of(wlr_surface& surface, const ClientTexture& texture, Box bounds) const {
        Layer layer{.id = record_of(surface).id,
                    .texture = texture.handle->get(),
                    .size = texture.size,
                    .channels = texture.channels,
                    .yuv = texture.yuv,
                    .transform = static_cast<Transform>(surface.current.transform)};
        layer.transform = texture.bottom_up ? upside_down(layer.transform) : layer.transform;
        if (surface.current.viewport.has_src) {
            wlr_fbox crop{};
            wlr_surface_get_buffer_source_box(&surface, &crop);
            layer.crop = texture.row_order()(Rect{crop.x, crop.y, crop.width, crop.height});
        }
        // A client that draws for a fractional scale rounds its own way, and wants no resampling.
        const Size own = transformed(texture.size, layer.transform);
        if (!layer.crop && scale_ != std::floor(scale_) && surface.current.viewport.has_dst &&
            std::abs(own.width - bounds.width) <= 1 && std::abs(own.height - bounds.height) <= 1) {
            bounds = {bounds.x, bounds.y, own.width, own.height};
        }
        layer.bounds = bounds;
        layer.opacity = record_of(surface).opacity;
        layer.opaque = has_alpha(texture.format) ? opaque_pixels(surface, layer) : bounds;
        return layer;
    }

    static Region opaque_pixels(wlr_surface& surface, const Layer& layer) {
        const Box whole{0, 0, surface.current.width, surface.current.height};
        const Region clear = whole - Region(&surface.opaque_region);
        if (clear.empty()) {
            return layer.bounds;
        }
        // Resampling mixes translucent texels into the pixels near them.
        const Affine to_pixels = Affine::normalising(rect_of(whole))
                                     .then(Affine::normalising(rect_of(layer.bounds)).inverse());
        const bool exact =
            !layer.crop && transformed(layer.size, layer.transform) == layer.bounds.size();
        const int rim =
            exact ? 0 : 1 + static_cast<int>(std::ceil(std::max(to_pixels.xx, to_pixels.yy)));
        return layer.bounds - clear.simplified(most_region_boxes).mapped([&](const Box& box) {
            return rounded(to_pixels(rect_of(box))).grown(rim);
        });
    }

    Gpu& gpu_;
    Snapshot& snapshot_;
    wlr_output* device_ = nullptr;
    double scale_;
    Size logical_;
};

/// `roots` has the main surface of each of the scene's windows.
void hold_to_allowances(Snapshot& snapshot, const std::vector<wlr_surface*>& roots) {
    // An untrusted user's account, or else the window or overlay itself.
    std::unordered_map<const void*, DrawingAllowance> allowances;
    for (std::size_t i = roots.size(); i-- > 0;) {
        SceneWindow& part = snapshot.scene.windows[i];
        const Client& client = *record_of(*roots[i]).client;
        const Window* window = window_of(*roots[i]);
        const void* payer = window != nullptr ? static_cast<const void*>(window) : roots[i];
        if (!client.identity().trusted && !part.locked && !client.budget().empty()) {
            payer = client.budget().back().get();
        }
        if (!allowances.try_emplace(payer, snapshot.scene.size).first->second.admit(part)) {
            snapshot.overdrawn_by.insert(client.identity().process);
        }
    }
}

} // namespace

Snapshot snapshot_under(const Policy& policy, const Desktop& desktop, Gpu& gpu,
                        const Output& output) {
    const std::chrono::duration<double> clock = std::chrono::steady_clock::now().time_since_epoch();
    Snapshot snapshot{.scene = {.size = output.pixels(),
                                .scale = output.scale(),
                                .background = output.rule().background.value_or(Colour{}),
                                .content = policy.output_effect(output.name()),
                                .dither_to = output.low_depth(),
                                .seconds = clock.count()},
                      .in_transition = policy.in_transition()};
    Flattener flattener(gpu, output, snapshot);
    const std::vector<StackedPart> stack = stacked_parts(desktop, output);
    std::vector<wlr_surface*> roots;
    const auto add_windows = [&](bool locked) {
        for (const StackedPart& stacked : stack) {
            const WindowLook& look = policy.look(stacked.window->id());
            if (look.presence > 0 && !stacked.window->is_withheld() && look.locked == locked) {
                flattener.add(stacked, look);
                roots.push_back(stacked.part.surface);
            }
        }
    };
    add_windows(false);
    const Box box = output.box();
    for (const Overlay& overlay : desktop.overlays()) {
        const Rect own{overlay.position.x, overlay.position.y, 1.0 * overlay.surface->current.width,
                       1.0 * overlay.surface->current.height};
        if (const Rect shown = overlap(own, rect_of(box));
            shown.width * shown.height > 0 &&
            may(record_of(*overlay.surface).client->identity(), action::ShowOn{output.rule()})) {
            flattener.add_tree(*overlay.surface, Affine::shift(overlay.position.x - box.x,
                                                               overlay.position.y - box.y));
            roots.push_back(overlay.surface);
        }
    }
    add_windows(true);
    hold_to_allowances(snapshot, roots);
    return snapshot;
}

std::vector<Layer> layers_of(Gpu& gpu, const Window& window, const WindowLook& look,
                             const Placement& placement, double scale) {
    Snapshot snapshot;
    Flattener flattener(gpu, scale, snapshot);
    SceneWindow& flat = flattener.add_tree(window.surface(), placement.map, 0, placement.crop);
    for (Layer& layer : flat.layers) {
        flattener.set_encoding(layer, look);
    }
    return std::move(flat.layers);
}

} // namespace scrim
