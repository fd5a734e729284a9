#include "compositor/gpu/pixel_formats.hpp"

#include "control/display_formats.hpp"
#include "filters/base/error.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

constexpr auto format_table = std::to_array<PixelFormat>({
    {fourcc_of("AR24"), Packing::Rgb8888, true},
    {fourcc_of("XR24"), Packing::Rgb8888, true},
    {fourcc_of("AB24"), Packing::Rgb8888},
    {fourcc_of("XB24"), Packing::Rgb8888},
    {fourcc_of("RG16"), Packing::Rgb565},
    {fourcc_of("BG16"), Packing::Rgb565, true},
    {fourcc_of("AR30"), Packing::Rgb2101010, true},
    {fourcc_of("XR30"), Packing::Rgb2101010, true},
    {fourcc_of("AB30"), Packing::Rgb2101010},
    {fourcc_of("XB30"), Packing::Rgb2101010},
    {fourcc_of("NV12"), Packing::SemiPlanar, false, {2, 2}},
    {fourcc_of("NV21"), Packing::SemiPlanar, true, {2, 2}},
    {fourcc_of("NV16"), Packing::SemiPlanar, false, {2, 1}},
    {fourcc_of("NV61"), Packing::SemiPlanar, true, {2, 1}},
    {fourcc_of("NV24"), Packing::SemiPlanar, false, {1, 1}},
    {fourcc_of("NV42"), Packing::SemiPlanar, true, {1, 1}},
    {fourcc_of("P010"), Packing::SemiPlanar, false, {2, 2}, 10},
    {fourcc_of("P012"), Packing::SemiPlanar, false, {2, 2}, 12},
    {fourcc_of("P016"), Packing::SemiPlanar, false, {2, 2}, 16},
    {fourcc_of("YU12"), Packing::Planar, false, {2, 2}},
    {fourcc_of("YV12"), Packing::Planar, true, {2, 2}},
    {fourcc_of("YU16"), Packing::Planar, false, {2, 1}},
    {fourcc_of("YV16"), Packing::Planar, true, {2, 1}},
    {fourcc_of("YU24"), Packing::Planar, false, {1, 1}},
    {fourcc_of("YV24"), Packing::Planar, true, {1, 1}},
    {fourcc_of("YUYV"), Packing::LumaFirst, false, {2, 1}},
    {fourcc_of("YVYU"), Packing::LumaFirst, true, {2, 1}},
    {fourcc_of("UYVY"), Packing::LumaLast, false, {2, 1}},
    {fourcc_of("VYUY"), Packing::LumaLast, true, {2, 1}},
});

constexpr auto fourcc_table = [] {
    std::array<std::uint32_t, format_table.size()> fourccs{};
    std::ranges::transform(format_table, fourccs.begin(), &PixelFormat::fourcc);
    return fourccs;
}();

/// By their codes, since an older drm_fourcc.h lacks some. YU08 and YU10 are AFBC's.
constexpr auto other_yuv_codes = std::to_array<std::string_view>(
    {"YUV9", "YVU9", "YU11", "YV11", "AYUV", "AVUY", "XYUV", "XVUY", "VU24", "VU30", "Y210",
     "Y212", "Y216", "Y410", "Y412", "Y416", "XV30", "XV36", "XV48", "Y0L0", "X0L0", "Y0L2",
     "X0L2", "YU08", "YU10", "NV15", "NV20", "NV30", "P210", "P030", "Q410", "Q401", "S010",
     "S210", "S410", "S012", "S212", "S412", "S016", "S216", "S416"});

constexpr auto other_alpha_codes =
    std::to_array<std::string_view>({"Y410", "Y412", "Y416", "Y0L0", "Y0L2"});

} // namespace

int PixelFormat::planes() const {
    return packing == Packing::Planar ? 3 : packing == Packing::SemiPlanar ? 2 : 1;
}

std::vector<PlaneView> PixelFormat::views() const {
    const int sample = bits > 8 ? 2 : 1;
    switch (packing) {
    case Packing::Planar:
        return {{0, sample},
                {swapped ? 2 : 1, sample, subsampling},
                {swapped ? 1 : 2, sample, subsampling}};
    case Packing::SemiPlanar:
        return {{0, sample}, {1, 2 * sample, subsampling}};
    case Packing::LumaFirst:
    case Packing::LumaLast:
        return {{0, 2}, {0, 4, subsampling}};
    default:
        return {{0, packing == Packing::Rgb565 ? 2 : 4}};
    }
}

YuvPlanes PixelFormat::yuv_planes(int second_of_two) const {
    // Deep samples are read as two bytes, since OpenGL ES 2.0 has no 16-bit textures.
    const auto sample_at = [&](int index, const PlaneView& view) {
        const auto channel = [&](int byte) {
            return view.texel_bytes == 2 && byte == 1 ? second_of_two : byte;
        };
        ChannelWeights weights{};
        if (bits > 8) {
            weights.at(channel(2 * index)) = 1.0F / 256;
            weights.at(channel(2 * index + 1)) = 1;
        } else {
            weights.at(channel(index)) = 1;
        }
        return weights;
    };
    const int luma = packing == Packing::LumaLast ? 1 : 0;
    int cb = packing == Packing::LumaFirst ? 1 : 0;
    int cr = cb + (planes() == 1 ? 2 : planes() == 2 ? 1 : 0);
    if (swapped) {
        std::swap(cb, cr);
    }
    const std::vector<PlaneView> all = views();
    return {.subsampling = subsampling,
            .bits = bits,
            .y = sample_at(luma, all[0]),
            .cb = sample_at(cb, all[1]),
            .cr = sample_at(cr, all.back())};
}

std::vector<PlanePlace> PixelFormat::places_in_memory(int height, std::int64_t stride) const {
    const std::int64_t samples_in_turns = packing == Packing::SemiPlanar ? 2 : 1;
    const std::int64_t chroma_stride =
        (stride * samples_in_turns + subsampling.width - 1) / subsampling.width;
    const std::int64_t chroma_rows = (std::int64_t{height} - 1) / subsampling.height + 1;
    std::vector<PlanePlace> places{{0, stride}};
    for (int plane = 1; plane < planes(); ++plane) {
        places.push_back(
            {stride * height + (plane - 1) * chroma_stride * chroma_rows, chroma_stride});
    }
    return places;
}

std::int64_t PixelFormat::bytes_after_first_plane(int height, std::int64_t stride) const {
    const std::int64_t chroma_rows = (std::int64_t{height} - 1) / subsampling.height + 1;
    return (planes() - 1) * places_in_memory(height, stride).back().stride * chroma_rows;
}

std::span<const PixelFormat> pixel_formats() {
    return format_table;
}

std::span<const std::uint32_t> shm_formats() {
    return fourcc_table;
}

const PixelFormat* pixel_format(std::uint32_t fourcc) {
    const auto* found = std::ranges::find(format_table, fourcc, &PixelFormat::fourcc);
    return found != format_table.end() ? found : nullptr;
}

void require_whole_rows(const PlaneView& view, Size size, std::int64_t stride) {
    const std::int64_t texels = (std::int64_t{size.width} - 1) / view.subsampling.width + 1;
    if (stride < texels * view.texel_bytes) {
        throw Error(ErrorKind::InvalidArgument,
                    fmt::format("a buffer {} pixels wide has a stride of only {} bytes{}",
                                size.width, stride,
                                view.plane > 0 ? fmt::format(" in plane {}", view.plane) : ""));
    }
}

bool is_yuv(std::uint32_t fourcc) {
    const PixelFormat* known = pixel_format(fourcc);
    return known != nullptr ? known->is_yuv()
                            : std::ranges::count(other_yuv_codes, fourcc, fourcc_of) > 0;
}

bool has_alpha(std::uint32_t fourcc) {
    // Of the four letters of most formats' codes, the first two hold an A if there is alpha.
    return (fourcc & 0xffU) == 'A' || ((fourcc >> 8U) & 0xffU) == 'A' ||
           std::ranges::count(other_alpha_codes, fourcc, fourcc_of) > 0;
}

} // namespace scrim
