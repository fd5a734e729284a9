#include "tests/input/input_rig.hpp"
#include "tests/support/data_device.hpp"

namespace scrim::test {
namespace {

class Drags : public testing::Test, protected InputRig {
protected:
    App app{rig, "app"};
    DataDevice device{app.client};
    DataSource source{app.client, "text"};
};

TEST_F(Drags, TheIconKeepsTheOffsetsOfItsBuffers) {
    glass.down(100, 60);
    const Buffer buffer(app.client, solid({40, 40}, red));
    Surface icon(app.client);
    device.drag(source, *app.window, &icon, app.log.next(InputEvent::Down).serial);
    const auto shows_icon_at = [&](int x, int y) {
        return rig.shows(filled(solid(small_screen, blue), {x, y, 40, 40}, red));
    };
    wl_surface_attach(icon.get(), buffer.get(), -20, -20);
    icon.commit();
    EXPECT_TRUE(shows_icon_at(80, 40));
    glass.move(120, 64);
    EXPECT_TRUE(shows_icon_at(100, 44));
    wl_surface_attach(icon.get(), buffer.get(), 5, 0);
    icon.commit();
    EXPECT_TRUE(shows_icon_at(105, 44));
    icon.commit();
    EXPECT_TRUE(shows_icon_at(105, 44));
    glass.up();
    EXPECT_TRUE(rig.shows(solid(small_screen, blue)));
}

TEST_F(Drags, NoneBeginsWithAPressThatIsOverOrThatAnotherAppGot) {
    input.click(10, 10);
    const std::uint32_t released = app.log.next(InputEvent::Button).serial;
    App upper(rig, "upper");
    const DataDevice target(upper.client);
    input.button(true);
    for (const std::uint32_t serial : {0U, released, upper.log.next(InputEvent::Button).serial}) {
        const DataSource refused(app.client, "text");
        device.drag(refused, *app.window, nullptr, serial);
        EXPECT_TRUE(refused.cancelled) << serial;
    }
    input.move_to(20, 20);
    input.button(false);
    EXPECT_TRUE(mentions(upper.heard(), {"+272 -272"}));
    EXPECT_EQ(target.drags_entered, 0);
}

} // namespace
} // namespace scrim::test
