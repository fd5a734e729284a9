#include "tests/e2e/rig.hpp"

namespace scrim::test {
namespace {

/// An entry whose program adds a line to a file of this name, and ends.
std::string autostart_entry(const std::string& name, bool restart) {
    return "[[autostart]]\ncommand = ['sh', '-c', 'echo >>\"$HOME/" + name +
           "\"; exit 3']\nrestart = " + (restart ? "true\n" : "false\n");
}

TEST(Autostart, RestartsWithGrowingPausesAndFollowsAReload) {
    const std::string once = autostart_entry("once", false);
    const Rig rig({.config = once + autostart_entry("again", true) +
                             "[[autostart]]\ncommand = ['no-such-program']\nrestart = true",
                   .sizes = {{64, 64}}});
    ASSERT_TRUE(eventually([&] { return rig.read("again").size() >= 3; }));
    EXPECT_TRUE(mentions(rig.log(), {"sh ended with status 3; starting it again in 250 ms",
                                     "sh ended with status 3; starting it again in 500 ms",
                                     "No such file or directory; starting it again in 250 ms"}));

    rig.write("scrim.toml", once + autostart_entry("added", true));
    rig.ctl({"reload"});
    const std::size_t runs = rig.read("again").size();
    ASSERT_TRUE(eventually([&] { return rig.read("added").size() >= 4; }));
    EXPECT_EQ(rig.read("once"), "\n");
    EXPECT_LE(rig.read("again").size(), runs + 1) << "only one that was running may still write";

    rig.write("scrim.toml", autostart_entry("once", true));
    EXPECT_TRUE(eventually([&] { return rig.read("once").size() >= 2; }));
}

} // namespace
} // namespace scrim::test
