#include "filters/gl/executor.hpp"

namespace scrim::gl {
namespace {

void discard(const Capabilities& capabilities, GLenum attachment) {
    if (capabilities.discard != nullptr) {
        capabilities.discard(GL_FRAMEBUFFER, 1, &attachment);
    }
}

/// Spares a tile GPU loading what the buffer held. A clear makes it store every tile, so it pays
/// only if loading and storing those of the scissor would be more.
void drop_old_pixels(const Capabilities& capabilities, const Box& scissor, const Box& extent) {
    const bool needs_clear = capabilities.discard == nullptr || capabilities.loads_discarded_tiles;
    if (needs_clear && 2 * scissor.pixels() > extent.pixels()) {
        glDisable(GL_SCISSOR_TEST);
        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_SCISSOR_TEST);
    } else {
        discard(capabilities, GL_COLOR_ATTACHMENT0);
    }
}

template <typename Visit>
void for_each_node_read(const Pass& pass, Visit visit) {
    for (const Draw& draw : pass.draws) {
        draw.paint->for_each_node_input([&](const Input& input) { visit(input.node); });
    }
}

template <typename Work>
void on_behalf_of(Owner owner, Work work) {
    try {
        work();
    } catch (const Error& error) {
        throw EffectFailure(owner, error);
    }
}

} // namespace

void set_blend(const Draw& draw) {
    if (draw.hides() || draw.blend == Blend::InPlace) {
        glDisable(GL_BLEND);
    } else {
        glEnable(GL_BLEND);
        glBlendFunc(draw.blend == Blend::Erase ? GL_ZERO : GL_ONE,
                    draw.blend == Blend::Sum ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA);
    }
}

void Executor::run(const Plan& plan, Framebuffer* output, Transform transform) {
    prepare(plan, output);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glDisable(GL_DITHER);
    for (const Pass& pass : plan.passes) {
        if (const auto colour = plan.fill_of(pass)) {
            output->fill(*colour);
        } else {
            run_pass(plan, pass, plan.is_output(pass) ? transform : Transform::Normal);
        }
    }
    glDisable(GL_SCISSOR_TEST);
}

/// Everything that can fail happens here, so a frame is never left half drawn.
void Executor::prepare(const Plan& plan, Framebuffer* output) {
    pool_.begin(plan);
    targets_.assign(plan.textures.size(), nullptr);
    targets_.back() = output;
    if (output != nullptr && !plan.output_uses_stencil) {
        output->set_stencil(false);
    }

    std::vector<const Pass*> last_reader(plan.textures.size());
    for (const Pass& pass : plan.passes) {
        for_each_node_read(pass, [&](std::size_t node) { last_reader[node] = &pass; });
    }
    const auto acquire = [&](std::size_t node) {
        if (targets_[node] == nullptr) {
            const PlannedTexture& texture = plan.textures[node];
            on_behalf_of(texture.owner, [&] { targets_[node] = &pool_.acquire(texture); });
        }
    };
    for (const Pass& pass : plan.passes) {
        if (plan.fill_of(pass)) {
            continue;
        }
        for_each_node_read(pass, acquire);
        acquire(pass.target);
        prepare_draws(pass, *targets_[pass.target]);
        for_each_node_read(pass, [&](std::size_t node) {
            if (last_reader[node] == &pass && !plan.textures[node].cached) {
                pool_.release(*targets_[node]);
            }
        });
    }
}

void Executor::prepare_draws(const Pass& pass, Framebuffer& target) {
    for (const Draw& draw : pass.draws) {
        on_behalf_of(draw.paint->options().owner, [&] {
            device_.program(*draw.paint);
            draw.paint->for_each_input([&](const Input& input) {
                if (input.kind == Input::Kind::Asset) {
                    device_.texture(input.asset);
                }
            });
            if (draw.needs_stencil()) {
                target.set_stencil(true);
            }
        });
    }
}

void Executor::run_pass(const Plan& plan, const Pass& pass, Transform transform) {
    const Framebuffer& target = *targets_[pass.target];
    const Box& extent = plan.textures[pass.target].extent;
    const Affine to_buffer =
        Affine::shift(-extent.x, -extent.y).then(Affine::into_buffer(transform, extent.size()));
    const Affine to_clip = to_buffer.then(target.to_clip());
    const Box scissor = rounded(to_buffer(rect_of(pass.region.bounds())));

    target.bind();
    glEnable(GL_SCISSOR_TEST);
    glScissor(scissor.x, scissor.y, scissor.width, scissor.height);
    if (!pass.keeps_the_rest) {
        drop_old_pixels(device_.capabilities(), scissor, extent);
    }

    bool stencil_is_clear = std::any_of(pass.draws.begin(), pass.draws.end(),
                                        [](const Draw& draw) { return draw.needs_stencil(); });
    if (stencil_is_clear) {
        glClear(GL_STENCIL_BUFFER_BIT);
    }
    for (const Draw& draw : pass.draws) {
        if (draw.needs_stencil() && !std::exchange(stencil_is_clear, false)) {
            glClear(GL_STENCIL_BUFFER_BIT);
        }
        set_blend(draw);
        device_.program_to_draw(*draw.paint)
            .use(*draw.paint, textures_of(plan, *draw.paint), to_clip);
        triangles_.draw(draw);
    }
    if (target.has_stencil()) {
        discard(device_.capabilities(), GL_STENCIL_ATTACHMENT);
    }
}

std::vector<BoundTexture> Executor::textures_of(const Plan& plan, const Paint& paint) {
    std::vector<BoundTexture> textures;
    paint.for_each_input([&](const Input& input) {
        if (input.kind == Input::Kind::Node) {
            textures.push_back({targets_[input.node]->texture(), plan.textures[input.node].extent});
        } else {
            const bool is_layer = input.kind == Input::Kind::Layer;
            textures.push_back(
                {is_layer ? input.texture : device_.texture(input.asset), input.domain});
        }
    });
    return textures;
}

} // namespace scrim::gl
