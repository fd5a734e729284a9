#include "control/key.hpp"
#include "tests/support/checked_stage.hpp"
#include "tests/support/wait.hpp"
#include "tests/support/windows.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace scrim::test {
namespace {

/// A record has exactly the keys that are shown, and each is a property with the same value.
void expect_agreement(const Stage& stage, const KeyTable& keys, const Row& record,
                      const std::string& path, const std::string& interface) {
    std::vector<std::string> shown;
    Command get{"busctl",
                "--user",
                "get-property",
                "org.scrim.Compositor1",
                "/org/scrim/Compositor1/" + path,
                "org.scrim.Compositor1." + interface};
    std::string expected;
    for (const Key& key : keys) {
        if (key.shown == Shown::Never) {
            continue;
        }
        const std::string& name = shown.emplace_back(key.name);
        ASSERT_TRUE(record.values.contains(name)) << "the record lacks " << name;
        const char type = key.type.signature;
        get.push_back(key.property_name());
        expected += type == 'b'   ? fmt::format("b {}\n", record.flag(name))
                    : type == 's' ? fmt::format("s \"{}\"\n", record.text(name))
                    : type == 'd' ? fmt::format("d {:g}\n", record.number(name))
                                  : fmt::format("{} {}\n", type, record.integer(name));
    }
    EXPECT_THAT(record.values, testing::Each(testing::Key(testing::AnyOfArray(shown))));
    EXPECT_EQ(stage.output_of(get), expected);
}

TEST(Records, AWindowHasEveryKeyThatIsShownAndNoOther) {
    const CheckedStage stage({.config = "[[window]]\nx = 7\nopacity = 0.8\nbackdrop-alpha = 0.25\n"
                                        "content = 'sepia(1)'"});
    Client client(stage.socket());
    const Toplevel toplevel(client, {.app_id = "a"}, Picture::blank({30, 20}));
    const Row window = stage.window("a");
    expect_agreement(stage, window_keys(), window, fmt::format("window/{}", window.integer("id")),
                     "Window");
    EXPECT_EQ(window.integer("x"), 7);
    EXPECT_EQ(window.number("opacity"), 0.8);
    EXPECT_EQ(window.number("backdrop-alpha"), 0.25);
    EXPECT_EQ(window.text("content"), "sepia(1)");
    EXPECT_EQ(window.text("surround"), "none");

    stage.ctl({"window", "app:a", "hidden-rate=full"});
    EXPECT_TRUE(eventually([&] {
        return stage.output_of(
                   {"busctl", "--user", "get-property", "org.scrim.Compositor1",
                    fmt::format("/org/scrim/Compositor1/window/{}", window.integer("id")),
                    "org.scrim.Compositor1.Window", "HiddenRate"}) == "d inf\n";
    }));
}

TEST(Records, AnOutputHasEveryKeyThatIsShownAndNoOther) {
    const CheckedStage stage({.config = "[[output]]\nframe-budget = '500ms'"});
    const Row output = stage.rows("outputs").at(0);
    expect_agreement(stage, output_keys(), output, "output/HEADLESS_2d1", "Output");
    EXPECT_EQ(output.number("frame-budget"), 500);
    EXPECT_EQ(output.text("background"), "#000000");
    EXPECT_EQ(output.text("modeline"), "");
}

} // namespace
} // namespace scrim::test
