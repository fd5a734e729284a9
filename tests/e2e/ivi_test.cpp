#include "tests/e2e/rig.hpp"
#include "tests/support/input_log.hpp"
#include "tests/support/ivi_role.hpp"
#include "tests/support/virtual_input.hpp"

namespace scrim::test {
namespace {

constexpr Size ivi_screen{240, 160};
constexpr const char* ivi_rule =
    "[[window]]\napp-id = 'ivi-4200'\nx = 20\ny = 30\nwidth = 120\nheight = 80";

/// The error that ivi_application gives a client for this role, if any.
std::optional<std::uint32_t> ivi_error_for(const Surface& surface, std::uint32_t id) {
    try {
        const IviRole role(surface, id);
        return std::nullopt;
    } catch (const std::runtime_error&) {
        const wl_interface* interface = nullptr;
        const std::uint32_t code =
            wl_display_get_protocol_error(surface.client().display(), &interface, nullptr);
        EXPECT_EQ(interface, &ivi_application_interface);
        return code;
    }
}

TEST(IviApplication, MakesAToplevelOfASurfaceWhileItsIdIsItsOwn) {
    Rig rig({.config = ivi_rule, .sizes = {ivi_screen}});
    VirtualInput input(rig.socket(), ivi_screen);
    InputLog log(rig.client);
    const Picture dark = solid(ivi_screen, black);
    auto surface = std::make_unique<Surface>(rig.client);
    std::optional<IviRole> role(std::in_place, *surface, 4200);
    EXPECT_EQ(role->asked_size, (Size{120, 80}));
    surface->show(solid(role->asked_size, red));
    {
        const Subsurface child(*surface, 10, 10, solid({5, 5}, green));
        EXPECT_TRUE(rig.shows(filled(filled(dark, {20, 30, 120, 80}, red), {30, 40, 5, 5}, green)));
    }
    EXPECT_EQ(log.next(InputEvent::Focus).surface, surface->get());

    Client rival(rig.socket());
    EXPECT_EQ(ivi_error_for(Surface(rival), 4200), IVI_APPLICATION_ERROR_IVI_ID);
    Client confused(rig.socket());
    Surface parent(confused);
    EXPECT_EQ(ivi_error_for(Subsurface(parent, 0, 0, solid({1, 1}, red)), 1),
              IVI_APPLICATION_ERROR_ROLE);

    surface->unmap();
    EXPECT_TRUE(rig.shows(dark));
    surface->show(solid({40, 20}, blue));
    role.reset();
    role.emplace(*surface, 4294967295);
    EXPECT_EQ(role->asked_size, ivi_screen);
    EXPECT_EQ(rig.window("ivi-4294967295").box(), (Box{100, 70, 40, 20}));

    surface.reset();
    EXPECT_EQ(ivi_error_for(Surface(rig.client), 4294967295), std::nullopt);
    const Surface twice(rig.client);
    const IviRole first(twice, 1);
    EXPECT_EQ(ivi_error_for(twice, 2), IVI_APPLICATION_ERROR_ROLE);
}

TEST(IviApplication, RunsQtAtTheSizeThatItIsGiven) {
    const Rig rig({.config = ivi_rule, .sizes = {ivi_screen}, .files = {{"corner.qml", R"(
                       import QtQuick
                       Window {
                           visible: true; width: 300; height: 300; color: "red"
                           Rectangle {
                               x: parent.width - 10; y: parent.height - 10
                               width: 10; height: 10; color: "blue"
                           }
                       })"}}});
    const auto qml =
        rig.spawn({"/usr/lib/qt6/bin/qml", "-platform", "wayland", rig.path("corner.qml")},
                  {{"QT_WAYLAND_SHELL_INTEGRATION", "ivi-shell"},
                   {"QT_IVI_SURFACE_ID", "4200"},
                   {"QT_QUICK_BACKEND", "software"}});
    const auto with_corner = [](Box box) {
        return filled(filled(solid(ivi_screen, black), box, red),
                      {box.right() - 10, box.bottom() - 10, 10, 10}, blue);
    };
    ASSERT_TRUE(rig.comes_to_show(with_corner({20, 30, 120, 80}))) << qml->err();
    rig.configure("app:ivi-4200", {"width=200", "height=50"});
    EXPECT_TRUE(rig.comes_to_show(with_corner({20, 30, 200, 50}))) << qml->err();
}

} // namespace
} // namespace scrim::test
