#pragma once

#include "filters/plan/yuv.hpp"

#include <span>
#include <vector>

namespace scrim {

enum class Packing {
    Rgb8888,
    Rgb565,
    Rgb2101010,
    Planar,     ///< Y, Cb and Cr in a plane each.
    SemiPlanar, ///< Y, and then Cb and Cr in turns.
    LumaFirst,  ///< One plane, as YUYV.
    LumaLast,   ///< One plane, as UYVY.
};

/// One texture of a picture: a plane's bytes, taken as texels of that many.
struct PlaneView {
    int plane = 0;
    int texel_bytes = 4;
    Size subsampling{1, 1};
};

/// Where a plane lies in its memory, in bytes.
struct PlanePlace {
    std::int64_t offset = 0;
    std::int64_t stride = 0;
};

/// A DRM format whose bytes scrim can take apart by itself.
struct PixelFormat {
    std::uint32_t fourcc = 0;
    Packing packing = Packing::Rgb8888;
    bool swapped = false; ///< Blue is where GL has red, or Cr comes before Cb.
    Size subsampling{1, 1};
    int bits = 8;

    bool is_yuv() const { return packing >= Packing::Planar; }
    int planes() const;
    /// The only one for RGB. For YUV, those with Y, with Cb, and with Cr if that is another.
    std::vector<PlaneView> views() const;
    /// With no textures filled in. `second_of_two` is the channel of a two-byte texel's second
    /// byte.
    YuvPlanes yuv_planes(int second_of_two) const;
    /// wl_shm gives one stride. The planes follow each other, and the others' strides follow it.
    std::vector<PlanePlace> places_in_memory(int height, std::int64_t stride) const;
    /// How many bytes of such a buffer come after its first plane.
    std::int64_t bytes_after_first_plane(int height, std::int64_t stride) const;
};

std::span<const PixelFormat> pixel_formats();
/// Their numbers.
std::span<const std::uint32_t> shm_formats();
/// Null if it is not among them.
const PixelFormat* pixel_format(std::uint32_t fourcc);

/// Throws Error if the stride cannot hold a row of that view of a picture of `size`.
void require_whole_rows(const PlaneView& view, Size size, std::int64_t stride);

// These two know every DRM format.
bool is_yuv(std::uint32_t fourcc);
bool has_alpha(std::uint32_t fourcc);

} // namespace scrim
