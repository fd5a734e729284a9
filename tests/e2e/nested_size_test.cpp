#include "tests/e2e/rig.hpp"
#include "tests/support/x_server.hpp"

namespace scrim::test {
namespace {

/// `shown` tells how large the host has scrim's window, which is red.
void expect_sizes_on(const std::string& backend, const Environment& host,
                     const std::function<Size()>& shown) {
    struct Case {
        std::string keys;
        std::vector<Size> sizes;
        Size expected;
    };
    for (const Case& each : std::vector<Case>{{"", {}, {1280, 720}},
                                              {"mode = '800x480'", {}, {800, 480}},
                                              {"mode = '800x480'", {{320, 240}}, {320, 240}}}) {
        const CheckedStage nested({.config = "[[output]]\nbackground = 'red'\n" + each.keys,
                                   .sizes = each.sizes,
                                   .backend = backend,
                                   .environment = host});
        EXPECT_TRUE(eventually([&] { return shown() == each.expected; })) << shown();
        EXPECT_EQ(nested.rows("outputs").at(0).box().size(), each.expected);
    }
}

Size red_corner_of(const Picture& picture) {
    Size size;
    while (size.width < picture.width && picture.at(size.width, 0)[0] == 255) {
        ++size.width;
    }
    while (size.height < picture.height && picture.at(0, size.height)[0] == 255) {
        ++size.height;
    }
    return size;
}

TEST(NestedSize, OnX11ItIsTheOptionElseTheModeElse1280x720) {
    const XServer x({1300, 800});
    expect_sizes_on("x11", {{"DISPLAY", x.display()}}, [&] { return red_corner_of(x.screen()); });
}

TEST(NestedSize, LikewiseOnAWaylandHostThatLeavesItOpen) {
    const CheckedStage host({.config = "[[window]]\nx = 0\ny = 0\n", .sizes = {{1300, 800}}});
    expect_sizes_on("wayland", {{"WAYLAND_DISPLAY", host.socket()}},
                    [&] { return red_corner_of(host.grim()); });
}

} // namespace
} // namespace scrim::test
