#include "compositor/output/painter.hpp"

#include "compositor/base/log.hpp"
#include "compositor/gpu/plain_drawing.hpp"
#include "compositor/output/censoring.hpp"
#include "compositor/output/picture_work.hpp"

#include <drm_fourcc.h>
#include <fmt/format.h>

namespace scrim {
namespace {

constexpr int most_stale_boxes = 64;

Scene without_filters(Scene scene) {
    scene.content.clear();
    for (SceneWindow& window : scene.windows) {
        window.content = window.backdrop = window.surround = {};
    }
    return scene;
}

} // namespace

Painter::Painter(wlr_output& output, Gpu& gpu, Options options,
                 std::function<Scene()> censored_scene)
    : output_(output), gpu_(gpu), options_(options), censored_scene_(std::move(censored_scene)),
      renderer_(gpu.device(), [this](const std::string& message) {
          log_line(fmt::format("{}: {}", output_.name, message));
      }) {}

/// A buffer can outlive its output.
Painter::~Painter() {
    for (const std::weak_ptr<BufferTarget>& target : targets_) {
        if (const auto held = target.lock(); held && held->censored) {
            held->censored = []() -> ClientTexture {
                throw Error(ErrorKind::Failed, "the output of a capture has gone");
            };
        }
    }
}

void Painter::update(const Snapshot& snapshot) {
    add_damage(renderer_.update(snapshot.scene));
    holds_secrets_ =
        !snapshot.secure_parts.empty() || (holds_secrets_ && renderer_.planner().is_moving());
}

void Painter::start_afresh() {
    renderer_.forget();
    stand_in_.reset();
    add_damage(everywhere);
}

void Painter::add_damage(const Region& damage) {
    const auto add_to = [&](Region& stale) {
        stale = (stale | damage).simplified(most_stale_boxes);
    };
    add_to(unshown_);
    add_to(stand_in_stale_);
    std::erase_if(targets_, [](const auto& target) { return target.expired(); });
    for (const std::weak_ptr<BufferTarget>& target : targets_) {
        add_to(target.lock()->stale);
    }
}

std::shared_ptr<BufferTarget> Painter::target_for(wlr_buffer& buffer) {
    const Size size{buffer.width, buffer.height};
    if (gpu_.dmabuf() == nullptr && (!stand_in_ || stand_in_->size() != size)) {
        stand_in_ = std::make_shared<gl::Framebuffer>(size);
        stand_in_stale_ = everywhere;
    }
    std::shared_ptr<BufferTarget> target = gpu_.target_of(buffer, stand_in_);
    if (std::none_of(targets_.begin(), targets_.end(),
                     [&](const auto& known) { return known.lock() == target; })) {
        targets_.push_back(target);
    }
    return target;
}

bool Painter::paint(wlr::OutputFrame& frame) {
    const std::shared_ptr<BufferTarget> target = target_for(frame.buffer());
    target->censored = nullptr;
    if (holds_secrets_) {
        target->censored = [this] { return censored_picture(); };
    }
    const Region news = unshown_;
    add_damage(std::exchange(tinted_, options_.show_damage ? news : Region()));
    Region& stale = target->stands_in ? stand_in_stale_ : target->stale;
    const Region drawn =
        renderer_.draw(*target->framebuffer, static_cast<Transform>(output_.transform), stale);
    add_damage(drawn - stale);
    if (!tinted_.empty()) {
        draw_plain(gpu_.device(), *target->framebuffer,
                   {Affine::scaling(output_.width, output_.height), in_buffer(tinted_)},
                   {0.3F, 0, 0.3F, 0.3F});
    }
    frame.draw_cursors(drawn);
    stale = {};
    if (target->stands_in && options_.has_screen) {
        gpu_.read_back(*target, frame.buffer(), in_buffer(std::exchange(target->stale, {})));
    }
    glFlush();
    return !drawn.empty();
}

Region Painter::in_buffer(const Region& upright) const {
    const auto transform = static_cast<Transform>(output_.transform);
    const Size size = transformed({output_.width, output_.height}, transform);
    const Affine map = Affine::into_buffer(transform, size);
    return (upright & Box::of(size)).mapped([&](const Box& box) {
        return rounded(map(rect_of(box)));
    });
}

void Painter::draw_afresh(const Scene& scene, gl::Framebuffer& target, Transform transform) {
    Renderer fresh(gpu_.device(), log_line);
    fresh.update(scene);
    fresh.draw(target, transform, everywhere);
}

ClientTexture Painter::censored_picture() {
    const Size size{output_.width, output_.height};
    ClientTexture picture{.handle = std::make_shared<gl::TextureHandle>(gl::allocate_texture(size)),
                          .size = size,
                          .format = DRM_FORMAT_XBGR8888};
    gl::Framebuffer target(size, picture.handle->get());
    draw_afresh(censored_scene_(), target, static_cast<Transform>(output_.transform));
    return picture;
}

Picture Painter::screenshot(Snapshot snapshot, bool unfiltered) {
    std::erase_if(snapshot.scene.windows,
                  [](const SceneWindow& window) { return window.id == mirrored_cursor_id; });
    // A renderer drops effects until the rest fits, but never a window.
    check_picture_work(without_filters(snapshot.scene), gpu_.device().plan_options());
    gl::Framebuffer target(snapshot.scene.size);
    if (unfiltered || holds_secrets_ || !snapshot.secure_parts.empty()) {
        const Scene scene = censored(std::move(snapshot));
        draw_afresh(unfiltered ? without_filters(scene) : scene, target, Transform::Normal);
    } else {
        // The output's own renderer, so that it shows the caches and trails that the screen does.
        update(snapshot);
        const std::size_t bypassed = renderer_.effects_bypassed();
        renderer_.draw(target, Transform::Normal, everywhere);
        if (renderer_.effects_bypassed() != bypassed) {
            add_damage(everywhere);
        }
    }
    return without_alpha(target.picture());
}

} // namespace scrim
