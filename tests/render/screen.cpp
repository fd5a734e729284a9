#include "tests/render/screen.hpp"

#include "tests/support/pictures.hpp"

#include <cstdlib>

namespace scrim::test {

gl::DeviceOptions options_from_environment() {
    const char* words = std::getenv("SCRIM_DEBUG");
    return {.baseline = words != nullptr &&
                        std::string_view(words).find("baseline-gles2") != std::string::npos};
}

Screen::Screen(Size size, const gl::DeviceOptions& options)
    : scene{.size = size},
      catalogue({SCRIM_SOURCE_FOLDER "/config", SCRIM_SOURCE_FOLDER "/tests/fuzz/seeds/cube"}),
      device_(options),
      naive_device_(
          {.baseline = options.baseline, .naive = true, .mesh_warps = options.mesh_warps}),
      renderer_(device_, [this](const std::string& message) { report(message); }),
      naive_renderer_(naive_device_, [this](const std::string& message) { report(message); }) {}

void Screen::report(const std::string& message) {
    if (!reports) {
        throw std::runtime_error(message);
    }
    reports->push_back(message);
}

Layer Screen::layer_of(const Picture& picture, int x, int y) {
    const std::uint64_t id = ++last_id_;
    const Box bounds{x, y, picture.width, picture.height};
    textures_[id] = gl::upload_picture(picture);
    pictures_[id] = picture;
    alphas_.try_emplace(id, picture.size())
        .first->second.survey(Box::of(picture.size()), picture.rgba.data(), 4UL * picture.width);
    return {.id = id,
            .texture = textures_[id].get(),
            .size = picture.size(),
            .bounds = bounds,
            .opaque = is_opaque(picture) ? bounds : Box{}};
}

SceneWindow& Screen::add(const Picture& picture, int x, int y) {
    const Layer layer = layer_of(picture, x, y);
    return scene.windows.emplace_back(
        SceneWindow{.id = layer.id, .layers = {layer}, .geometry = layer.bounds});
}

void Screen::paint(const Layer& layer, const Picture& patch, int x, int y) {
    glBindTexture(GL_TEXTURE_2D, layer.texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, x, y, patch.width, patch.height, GL_RGBA, GL_UNSIGNED_BYTE,
                    patch.rgba.data());
    Picture& held = pictures_.at(layer.id);
    held = pasted(std::move(held), patch, x, y);
    alphas_.at(layer.id).survey({x, y, patch.width, patch.height}, held.rgba.data(),
                                4UL * held.width);
    for (Renderer* renderer : {&renderer_, &naive_renderer_}) {
        renderer->damage(layer.id, Box{x, y, patch.width, patch.height});
    }
}

void Screen::move(SceneWindow& window, int dx, int dy) {
    window.geometry = window.geometry.moved(dx, dy);
    for (Layer& layer : window.layers) {
        layer.bounds = layer.bounds.moved(dx, dy);
        layer.opaque = layer.opaque.moved(dx, dy);
    }
}

Effect Screen::effect(std::string_view chain, std::vector<Box> regions) const {
    return {{catalogue.parse(chain), 1, std::move(regions)}};
}

Picture Screen::frame() {
    return draw(renderer_, target_, std::exchange(drawn_transform_, transform) != transform);
}

Picture Screen::naive_frame() {
    return draw(naive_renderer_, naive_target_, true);
}

Picture Screen::draw(Renderer& renderer, std::optional<gl::Framebuffer>& target, bool afresh) {
    if (const Size size = transformed(scene.size, transform); !target || target->size() != size) {
        target.emplace(size);
        afresh = true;
    }
    for (SceneWindow& window : scene.windows) {
        for (Layer& layer : window.layers) {
            layer.alpha.reset();
            if (knows_alpha && window.alpha_threshold() > 0) {
                layer.alpha = alphas_.at(layer.id).regions(window.alpha_threshold());
            }
        }
    }
    const Region damage = renderer.update(scene);
    renderer.draw(*target, transform, afresh ? Region(everywhere) : damage);
    return target->picture();
}

Picture through_output(const Picture& picture, std::string_view chain,
                       const gl::DeviceOptions& options) {
    Screen screen(picture.size(), options);
    screen.add(picture);
    screen.scene.content = screen.effect(chain);
    return screen.frame();
}

} // namespace scrim::test
