#pragma once

#include <span>
#include <string_view>

namespace scrim {

struct EmbeddedShader {
    std::string_view path; ///< Below shaders/, such as `filters/sepia.glsl`.
    std::string_view source;
};

std::span<const EmbeddedShader> embedded_shaders();

} // namespace scrim
