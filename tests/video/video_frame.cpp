#include "tests/video/video_frame.hpp"

#include "reference/pictures.hpp"

#include <cmath>

namespace scrim::test {
namespace {

/// Kr and Kb, and how E'Y, E'Cb and E'Cr become codes.
struct Equations {
    double kr, kb, black, luma_span, middle, chroma_span;

    Equations(const YuvEncoding& encoding, int bits)
        : kr(std::array{0.299, 0.2126, 0.2627}.at(static_cast<int>(encoding.matrix))),
          kb(std::array{0.114, 0.0722, 0.0593}.at(static_cast<int>(encoding.matrix))) {
        const double step = std::exp2(bits - 8);
        const bool full = encoding.range == YuvRange::Full;
        black = full ? 0 : 16 * step;
        luma_span = full ? 256 * step - 1 : 219 * step;
        middle = 128 * step;
        chroma_span = full ? 256 * step - 1 : 224 * step;
    }
    double luma(const reference::Pixel& p) const {
        return kr * p.r + (1 - kr - kb) * p.g + kb * p.b;
    }
};

bool is_one_of(std::string_view code, std::initializer_list<std::string_view> codes) {
    return std::ranges::count(codes, code) > 0;
}

} // namespace

Picture colour_bars(Size size) {
    Picture bars = reference::solid(size, {});
    for (int row = 0; row < 3; ++row) {
        const float level = row == 0 ? 0.75F : 1;
        for (int bar = 0; bar < 8; ++bar) {
            const unsigned lit = row == 2 ? bar : 7 - bar;
            const auto channel = [&](unsigned bit) { return (lit & bit) != 0 ? level : 0; };
            bars = reference::filled(
                std::move(bars),
                Box::between(bar * size.width / 8, row * size.height / 3, size.width, size.height),
                {channel(2), channel(4), channel(1)});
        }
    }
    return bars;
}

VideoFrame::VideoFrame(const Picture& picture, std::string_view code, const YuvEncoding& encoding)
    : code_(code), encoding_(encoding), size_(picture.size()),
      block_{is_one_of(code, {"NV24", "NV42", "YU24", "YV24"}) ? 1 : 2,
             is_one_of(code, {"NV12", "NV21", "YU12", "YV12"}) || code[0] == 'P' ? 2 : 1},
      chroma_size_{(size_.width - 1) / block_.width + 1, (size_.height - 1) / block_.height + 1},
      bits_(code[0] == 'P' ? std::stoi(std::string(code.substr(2))) : 8) {
    const Equations is(encoding, bits_);
    const reference::Image image(picture);
    const auto rounded_code = [&](double value) {
        return static_cast<int>(std::clamp(std::round(value), 0.0, std::exp2(bits_) - 1));
    };
    for (int y = 0; y < size_.height; ++y) {
        for (int x = 0; x < size_.width; ++x) {
            const reference::Pixel& p = image.at(x, y);
            y_.push_back(rounded_code(is.black + is.luma_span * is.luma(p)));
            if (x % block_.width == 0 && y % block_.height == 0) {
                cb_.push_back(rounded_code(is.middle +
                                           is.chroma_span * (p.b - is.luma(p)) / (2 - 2 * is.kb)));
                cr_.push_back(rounded_code(is.middle +
                                           is.chroma_span * (p.r - is.luma(p)) / (2 - 2 * is.kr)));
            }
        }
    }
}

double VideoFrame::chroma_at(const std::vector<int>& plane, int x, int y, Point siting) const {
    const double across = (x - siting.x * (block_.width - 1)) / block_.width;
    const double down = (y - siting.y * (block_.height - 1)) / block_.height;
    const int left = static_cast<int>(std::floor(across));
    const int top = static_cast<int>(std::floor(down));
    const auto row = [&](int at) {
        const int first = std::clamp(at, 0, chroma_size_.height - 1) * chroma_size_.width;
        return std::lerp(plane[first + std::max(left, 0)],
                         plane[first + std::min(left + 1, chroma_size_.width - 1)], across - left);
    };
    return std::lerp(row(top), row(top + 1), down - top);
}

reference::Image VideoFrame::decoded(const YuvEncoding& encoding) const {
    const Equations is(encoding, bits_);
    reference::Image image(size_);
    for (int y = 0; y < size_.height; ++y) {
        for (int x = 0; x < size_.width; ++x) {
            const auto difference = [&](const std::vector<int>& plane) {
                return (chroma_at(plane, x, y, encoding.siting) - is.middle) / is.chroma_span;
            };
            const double luma = (y_[y * size_.width + x] - is.black) / is.luma_span;
            const double red = luma + (2 - 2 * is.kr) * difference(cr_);
            const double blue = luma + (2 - 2 * is.kb) * difference(cb_);
            const double green = (luma - is.kr * red - is.kb * blue) / (1 - is.kr - is.kb);
            image.at(x, y) = {reference::unit(red), reference::unit(green), reference::unit(blue),
                              1};
        }
    }
    return image;
}

bool VideoFrame::is_packed() const {
    return is_one_of(code_, {"YUYV", "YVYU", "UYVY", "VYUY"});
}

int VideoFrame::stride(int padding) const {
    return chroma_size_.width * block_.width * (is_packed() || bits_ > 8 ? 2 : 1) + padding;
}

std::vector<std::uint8_t> VideoFrame::bytes(int padding) const {
    std::vector<std::uint8_t> bytes;
    const auto put = [&](int sample) {
        const unsigned wide = static_cast<unsigned>(sample) << static_cast<unsigned>(16 - bits_);
        bytes.insert(bytes.end(), bits_ > 8 ? 1 : 0, static_cast<std::uint8_t>(wide));
        bytes.push_back(static_cast<std::uint8_t>(wide >> 8U));
    };
    const auto put_plane = [&](Size size, int row_bytes, const auto& put_at) {
        for (int y = 0; y < size.height; ++y) {
            const std::size_t end = bytes.size() + row_bytes;
            for (int x = 0; x < size.width; ++x) {
                put_at(x, y, y * size.width + x);
            }
            bytes.resize(end, 0xee);
        }
    };
    const int row = stride(padding);
    if (is_packed()) {
        put_plane(chroma_size_, row, [&](int x, int y, int at) {
            int luma = 2 * x;
            for (const char letter : code_) {
                put(letter == 'U'   ? cb_[at]
                    : letter == 'V' ? cr_[at]
                                    : y_[y * size_.width + std::min(luma++, size_.width - 1)]);
            }
        });
        return bytes;
    }
    put_plane(size_, row, [&](int, int, int at) { put(y_[at]); });
    const bool cr_first = code_.starts_with("YV") || is_one_of(code_, {"NV21", "NV61", "NV42"});
    const std::vector<int>& first = cr_first ? cr_ : cb_;
    const std::vector<int>& second = cr_first ? cb_ : cr_;
    if (code_[0] == 'Y') {
        put_plane(chroma_size_, row / block_.width, [&](int, int, int at) { put(first[at]); });
        put_plane(chroma_size_, row / block_.width, [&](int, int, int at) { put(second[at]); });
    } else {
        put_plane(chroma_size_, 2 * row / block_.width, [&](int, int, int at) {
            put(first[at]);
            put(second[at]);
        });
    }
    return bytes;
}

} // namespace scrim::test
