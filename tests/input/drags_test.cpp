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

TEST_F(Drags, ASourceThatWasDroppedBeginsNoOther) {
    wl_data_source_set_actions(source.get(), WL_DATA_DEVICE_MANAGER_DND_ACTION_COPY);
    for (int i = 0; i < 2; ++i) {
        glass.down(10, 10);
        device.drag(source, *app.window, nullptr, app.log.next(InputEvent::Down).serial);
        glass.move(20, 20);
        device.accept_drag();
        glass.up();
    }
    app.heard();
    EXPECT_EQ(device.drops, 1);
}

TEST_F(Drags, OneEndsWithItsClient) {
    for (const bool by_finger : {false, true}) {
        input.move_to(10, 10);
        {
            App dragger(rig, "dragger");
            DataDevice its_device(dragger.client);
            by_finger ? glass.down(10, 10) : input.button(true);
            const auto press = dragger.log.next(by_finger ? InputEvent::Down : InputEvent::Button);
            wl_data_device_start_drag(its_device.get(), nullptr, dragger.window->get(), nullptr,
                                      press.serial);
            dragger.client.roundtrip();
        }
        wait_for("its end", [&] { return rig.rows("windows").size() == 1; });
        by_finger ? glass.move(30, 30) : input.move_to(30, 30);
        by_finger ? glass.up() : input.button(false);
        input.tap(KEY_A);
        EXPECT_TRUE(mentions(app.heard(), {"+30 -30"}));
    }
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
