#pragma once

#include "filters/gl/device.hpp"
#include "filters/gl/framebuffer.hpp"
#include "filters/plan/scene.hpp"

namespace scrim {

/// Draws `area` of a window's layers, under its `content`, on a clear ground. Its opacity, its
/// corners and its other slots are left out. `scene` gives the scale and the time. Throws Error,
/// before anything is drawn if that would be too much work.
gl::Framebuffer drawn_alone(gl::Device& device, SceneWindow window, const Box& area,
                            const Scene& scene);

} // namespace scrim
