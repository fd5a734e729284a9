#include "tests/e2e/rig.hpp"

namespace scrim::test {
namespace {

TEST(WindowScreenshot, HasTheWindowAloneWithItsAlphaWhereverItIs) {
    Rig rig({.config = "[[window]]\napp-id = 'card'\nx = -20\ny = 10\nopacity = 0.5\nfit = true\n"
                       "width = 30\nbackdrop = 'invert(1)'\nvisible = false",
             .sizes = {{64, 48}}});
    const Picture own = translucent_noise({100, 60}, 1);
    const Picture badge = noise({10, 10}, 2);
    Toplevel card(rig.client, {.app_id = "card", .geometry = Box{5, 5, 90, 50}}, own);
    const Subsurface child(card, 20, 20, badge);
    const Picture cover = rig.open_wall({64, 48});
    const auto shot = [&](const std::string& target, const Command& flags = {}) {
        rig.ctl(joined({"screenshot", rig.path("shot.png"), "--window", target}, flags));
        return premultiplied(read_png(rig.path("shot.png")));
    };
    const Image whole = reference::crop(Image(pasted(own, badge, 20, 20)), {5, 5, 90, 50});
    EXPECT_TRUE(within_levels(shot("app:card"), whole.picture(), 0));
    EXPECT_TRUE(within_levels(shot("app:*"), cover, 0)) << "the topmost";

    rig.configure("app:card", {"content=invert(1)", "crop=10,10,40,30"});
    const Image part = reference::crop(whole, {10, 10, 40, 30});
    EXPECT_TRUE(within_levels(shot("app:card"), invert(part, 1).picture(), 1));
    EXPECT_TRUE(within_levels(shot("app:card", {"--unfiltered"}), part.picture(), 0));

    rig.configure("app:card", {"protected=true"});
    EXPECT_TRUE(within_levels(shot("app:card"), part.picture(), 0));

    rig.configure("app:card", {"crop=none", "content=none"});
    card.set_viewport(std::nullopt, Size{30000, 300});
    card.set_geometry({0, 0, 30000, 300});
    card.commit();
    EXPECT_EQ(shot("app:card").size(), (Size{4096, 41}));

    for (const auto& [target, cause] :
         {std::pair{"app:absent", "no window"}, {"output:*", "app:, layer:, window: or match:"}}) {
        EXPECT_TRUE(refused(rig.try_ctl({"screenshot", rig.path("shot.png"), "--window", target}),
                            {cause}));
    }
}

} // namespace
} // namespace scrim::test
