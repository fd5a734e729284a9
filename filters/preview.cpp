#include "filters/preview.hpp"

#include "filters/gl/egl_context.hpp"
#include "filters/still.hpp"

namespace scrim {

Picture filter_picture(const Picture& picture, const Chain& chain) {
    const bool opaque = is_opaque(picture);
    const gl::EglContext context;
    gl::Device device;
    for (const Filter& filter : chain) {
        if (!filter.definition->built_in) {
            check_filter(device, filter.definition);
        }
    }
    gl::Executor executor(device);
    executor.pool().set_limit(std::int64_t{2} << 30U);
    const gl::TextureHandle texture = gl::upload_picture(premultiplied(picture));
    gl::Framebuffer target(picture.size());
    filter_texture(device, executor, texture.get(), chain, target,
                   {.repeats_edge = opaque, .opaque = opaque});
    return unpremultiplied(target.picture());
}

} // namespace scrim
