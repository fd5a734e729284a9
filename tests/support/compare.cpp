#include "tests/support/compare.hpp"

#include <fmt/core.h>

namespace scrim::test {
namespace {

std::filesystem::path unused_stem() {
    const auto* test = testing::UnitTest::GetInstance()->current_test_info();
    std::string name = test ? fmt::format("{}.{}", test->test_suite_name(), test->name()) : "test";
    std::replace(name.begin(), name.end(), '/', '-');
    const auto folder = std::filesystem::absolute("failed-pictures");
    std::filesystem::create_directories(folder);
    for (int number = 1;; ++number) {
        auto stem = folder / fmt::format("{}-{}", name, number);
        if (!std::filesystem::exists(stem.string() + "-actual.png")) {
            return stem;
        }
    }
}

/// Opaque, and amplified so that a few levels can be seen. Alpha shows as grey.
Picture difference_picture(const Picture& a, const Picture& b) {
    Picture result = a;
    for (std::size_t i = 0; i < a.rgba.size(); ++i) {
        const std::size_t alpha = i | 3U;
        const int levels =
            std::max(std::abs(a.rgba[i] - b.rgba[i]), std::abs(a.rgba[alpha] - b.rgba[alpha]));
        result.rgba[i] = static_cast<std::uint8_t>(i == alpha ? 255 : std::min(255, levels * 16));
    }
    return result;
}

std::string worst_pixel(const Picture& actual, const Picture& expected, Box box) {
    const int most = max_difference(actual, expected, box);
    for (int y = box.y; y < box.bottom(); ++y) {
        for (int x = box.x; x < box.right(); ++x) {
            if (max_difference(actual, expected, Box{x, y, 1, 1}) == most) {
                const auto* a = actual.at(x, y);
                const auto* e = expected.at(x, y);
                return fmt::format("{} levels at {},{}: ({} {} {} {}) for ({} {} {} {})", most, x,
                                   y, a[0], a[1], a[2], a[3], e[0], e[1], e[2], e[3]);
            }
        }
    }
    return {};
}

testing::AssertionResult failure(const Picture& actual, const Picture& expected,
                                 std::optional<Box> within, const std::string& wanted) {
    const std::string stem = unused_stem().string();
    write_png(stem + "-actual.png", actual);
    write_png(stem + "-expected.png", expected);
    std::string found = fmt::format("a {}x{} picture for a {}x{} one", actual.width, actual.height,
                                    expected.width, expected.height);
    if (actual.size() == expected.size()) {
        write_png(stem + "-difference.png", difference_picture(actual, expected));
        found = fmt::format("{:.1f} dB and {}", psnr(actual, expected, within),
                            worst_pixel(actual, expected, within.value_or(Box::of(actual.size()))));
    }
    return testing::AssertionFailure()
           << fmt::format("wanted {}, found {}; see {}-*.png", wanted, found, stem);
}

} // namespace

testing::AssertionResult within_levels(const Picture& actual, const Picture& expected, int levels,
                                       std::optional<Box> within) {
    if (actual.size() == expected.size() && max_difference(actual, expected, within) <= levels) {
        return testing::AssertionSuccess() << "the pictures are within " << levels << " levels";
    }
    return failure(actual, expected, within, fmt::format("at most {} levels", levels));
}

testing::AssertionResult at_least_db(const Picture& actual, const Picture& expected,
                                     double decibels, std::optional<Box> within) {
    if (actual.size() == expected.size() && psnr(actual, expected, within) >= decibels) {
        return testing::AssertionSuccess() << "the pictures agree to " << decibels << " dB";
    }
    return failure(actual, expected, within, fmt::format("at least {} dB", decibels));
}

} // namespace scrim::test
