#include "compositor/shell/last_picture.hpp"

#include "compositor/shell/window_picture.hpp"
#include "compositor/wlr/renderer.hpp"

namespace scrim {
namespace {

/// How far past the output a window is kept, for a blur or a shadow that reaches in from there.
constexpr int kept_margin = 128;

} // namespace

LastPicture::LastPicture(Gpu& gpu, std::vector<SceneWindow> parts, const Snapshot& snapshot)
    : gpu_(gpu), canvas_(Box::of(snapshot.scene.size)), parts_(std::move(parts)) {
    for (const SceneWindow& part : parts_) {
        for (const Layer& layer : part.layers) {
            const ClientTexture& shown = *wlr::texture_of(*snapshot.surface_of_layer.at(layer.id));
            held_.push_back(
                {.handle = shown.handle,
                 .source = BufferLock(shown.source ? wlr_buffer_lock(shown.source.get()) : nullptr),
                 .chroma = shown.chroma});
        }
    }
}

Box LastPicture::area_of(const SceneWindow& part) const {
    Box area;
    for (const Layer& layer : part.layers) {
        area = bounding(area, layer.bounds);
    }
    return intersection(intersection(area, part.clip.value_or(area)),
                        canvas_.grown(part.content.empty() ? 0 : kept_margin));
}

std::int64_t LastPicture::bytes() const {
    std::int64_t pixels = 0;
    for (const SceneWindow& part : parts_) {
        pixels += area_of(part).pixels();
    }
    return 4 * pixels;
}

void LastPicture::copy(std::uint64_t& last_id) {
    for (SceneWindow& part : parts_) {
        const Box area = area_of(part);
        std::vector<Layer> layers = std::exchange(part.layers, {});
        part.id = ++last_id;
        if (area.empty()) {
            continue;
        }
        Region opaque;
        for (const Layer& layer : layers) {
            opaque |= layer.opacity >= 1 ? layer.opaque & layer.bounds : Region();
        }
        copies_.push_back(drawn_alone(gpu_.device(), {.layers = std::move(layers)}, area, {}));
        part.layers.push_back({.id = part.id,
                               .texture = copies_.back().texture(),
                               .size = area.size(),
                               .bounds = area,
                               .opaque = opaque & area});
    }
    let_go();
}

void LastPicture::let_go() {
    for (ClientTexture& texture : std::exchange(held_, {})) {
        contained([&] { gpu_.retire(std::move(texture)); });
    }
}

} // namespace scrim
