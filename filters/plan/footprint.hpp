#pragma once

#include "filters/plan/draw.hpp"

namespace scrim {

/// How closely a draw must be looked at for a mean of its pixels to be right.
enum class Detail {
    Blocks,    ///< Worked out between four pixels, it gives their mean.
    Diagonals, ///< So enlarged that two opposite pixels of four give their mean.
    Pixels,    ///< Each pixel must be worked out.
    Unknown,   ///< It has to be drawn first.
};

/// A mean that is worked out from a draw rounds otherwise than one of its copy, and later filters
/// can magnify that. So this is part of what a blur means, in the naive mode too, and must not
/// depend on how much of the draw shows.
Detail detail_of(const Draw& draw);

/// It begins with a blur's result, enlarged so much that its colours hardly bend within a block.
bool is_smooth(const Paint& paint);

/// How often a draw is worked out for a block of four pixels.
std::size_t looks_at_a_block(Detail detail);

/// The same mean of blocks, with each bilinear tap as the pixels that this detail asks for.
Footprint looking_at(const Footprint& footprint, Detail detail);

} // namespace scrim
