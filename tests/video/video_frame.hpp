#pragma once

#include "filters/plan/yuv.hpp"
#include "reference/image.hpp"

#include <string_view>

/// YUV on the CPU, from the standards' equations. It shares only the enumerations with the engine.
namespace scrim::test {

inline constexpr std::array yuv_codes{"NV12", "NV21", "NV16", "NV61", "NV24", "NV42", "YU12",
                                      "YV12", "YU16", "YV16", "YU24", "YV24", "YUYV", "YVYU",
                                      "UYVY", "VYUY", "P010", "P012", "P016"};

/// Bars at 75% above bars at 100%, and under them the same in the other order.
Picture colour_bars(Size size);

/// The samples of one picture, in the format with that four-letter code.
class VideoFrame {
public:
    VideoFrame(const Picture& picture, std::string_view code, const YuvEncoding& encoding = {});

    /// With chroma interpolated linearly between its samples.
    reference::Image decoded(const YuvEncoding& encoding) const;
    reference::Image decoded() const { return decoded(encoding_); }
    /// Of the first plane, with `padding` bytes after each row.
    int stride(int padding = 0) const;
    /// The planes one after the other, as wl_shm has them.
    std::vector<std::uint8_t> bytes(int padding = 0) const;

    std::string_view code() const { return code_; }
    Size size() const { return size_; }

private:
    bool is_packed() const;
    double chroma_at(const std::vector<int>& plane, int x, int y, Point siting) const;

    std::string_view code_;
    YuvEncoding encoding_;
    Size size_;
    Size block_;
    Size chroma_size_;
    int bits_;
    std::vector<int> y_, cb_, cr_;
};

} // namespace scrim::test
