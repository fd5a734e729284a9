#pragma once

#include "filters/plan/draw.hpp"

namespace scrim::gl {

/// The uniforms of shaders/frame/yuv.glsl, for an input that is YUV.
std::vector<Uniform> yuv_uniforms(const Input& input);

/// From the luma's texels to the chroma's texture coordinates.
Affine to_chroma_coordinates(const Input& input);

} // namespace scrim::gl
