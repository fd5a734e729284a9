#pragma once

#include "control/look.hpp"
#include "filters/plan/yuv.hpp"

namespace scrim {

/// What a client has said of a surface's pixels, by color-representation.
struct DeclaredEncoding {
    bool is_rgb = false;
    std::optional<YuvMatrix> matrix;
    std::optional<YuvRange> range;
    std::optional<Point> siting;
};

/// The window's keys come first, then the client's word, and then what is usual for the size.
inline YuvEncoding encoding_of(VideoMatrix matrix, VideoRange range,
                               const DeclaredEncoding& declared, Size size) {
    const auto chosen = [](auto key, auto otherwise) {
        const int index = static_cast<int>(key);
        return index > 0 ? static_cast<decltype(otherwise)>(index - 1) : otherwise;
    };
    return {chosen(matrix, declared.matrix.value_or(usual_matrix(size))),
            chosen(range, declared.range.value_or(YuvRange::Limited)),
            declared.siting.value_or(YuvEncoding().siting)};
}

} // namespace scrim
