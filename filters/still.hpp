#pragma once

#include "filters/gl/executor.hpp"

namespace scrim {

struct StillOptions {
    bool repeats_edge = true; ///< As an output does. If not, it is transparent around, as a window.
    bool opaque = false;      ///< Its alpha is 1 throughout, or to be ignored.
    double seconds = 0;
};

/// Draws a premultiplied texture of the target's size through a chain. Throws Error.
void filter_texture(gl::Device& device, gl::Executor& executor, GLuint texture, const Chain& chain,
                    gl::Framebuffer& target, const StillOptions& options = {});

/// Compiles a custom filter in every form that this device would run. Throws Error with the
/// filter's file and line.
void check_filter(gl::Device& device, const DefinitionPtr& definition);

} // namespace scrim
