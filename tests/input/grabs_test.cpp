#include "filters/base/owned.hpp"
#include "sd_bus.hpp"
#include "tests/input/input_rig.hpp"

namespace scrim::test {
namespace {

constexpr const char* bus_name = "org.scrim.Compositor1";

/// A program on the bus that subscribes to the signal Key.
class KeyListener {
public:
    explicit KeyListener(const Rig& rig) {
        sd_bus* bus = nullptr;
        checked(sd_bus_new(&bus), "sd_bus_new");
        bus_.reset(bus);
        sd_bus_set_address(bus, rig.environment.at("DBUS_SESSION_BUS_ADDRESS").c_str());
        sd_bus_set_bus_client(bus, 1);
        checked(sd_bus_start(bus), "sd_bus_start");
        const auto note = [](sd_bus_message* signal, void* heard, sd_bus_error*) {
            const char* key = "";
            int pressed = 0;
            sd_bus_message_read(signal, "sb", &key, &pressed);
            *static_cast<std::string*>(heard) += (pressed != 0 ? "+" : "-") + std::string(key);
            return 1;
        };
        checked(sd_bus_match_signal(bus, nullptr, nullptr, nullptr, bus_name, "Key", note, &heard_),
                "match");
    }

    template <typename... Arguments>
    bool call(const char* method, const char* types, Arguments... arguments) {
        return sd_bus_call_method(bus_.get(), bus_name, "/org/scrim/Compositor1", bus_name, method,
                                  nullptr, nullptr, types, arguments...) >= 0;
    }
    /// All so far, once that is at least this long.
    std::string heard(std::size_t length = 0) {
        call("GetStats", "");
        eventually(
            [&] { return sd_bus_process(bus_.get(), nullptr) == 0 && heard_.size() >= length; });
        return heard_;
    }

private:
    Owned<sd_bus, sd_bus_flush_close_unref> bus_;
    std::string heard_;
};

/// 172 is Home, and 115 raises the volume.
TEST(GrabbedKeys, GoToTheLatestGrabberAloneUntilItLetsGoOrLeaves) {
    InputRig stage("[[key]]\nkeys = ['XF86HomePage']\napp-id = 'app'");
    VirtualInput& input = stage.input;
    App app(stage.rig, "app");
    KeyListener bystander(stage.rig);
    KeyListener service(stage.rig);

    input.key(KEY_VOLUMEUP, true);
    ASSERT_TRUE(service.call("GrabKeys", "as", 2, "xf86audioraisevolume", "code:172"));
    EXPECT_FALSE(service.call("GrabKeys", "as", 2, "a", "Nonsense"));
    input.key(KEY_VOLUMEUP, false);
    input.tap(KEY_A);
    EXPECT_EQ(app.heard(), "focus +115 -115 +30 -30");

    const auto keys = stage.rig.spawn({"scrimctl", "keys", "--json", "XF86HomePage", "F1"});
    ASSERT_TRUE(comes_to_print(*keys, "waiting for keys"));
    input.tap(KEY_HOMEPAGE);
    EXPECT_TRUE(comes_to_print(*keys, R"({"key":"XF86HomePage","pressed":true})"
                                      "\n"
                                      R"({"key":"XF86HomePage","pressed":false})"));

    input.key(KEY_VOLUMEUP, true);
    ASSERT_TRUE(service.call("ReleaseKeys", ""));
    input.key(KEY_VOLUMEUP, false);
    const std::string expected = "+xf86audioraisevolume-xf86audioraisevolume";
    EXPECT_EQ(service.heard(expected.size()), expected);
    EXPECT_EQ(app.heard() + bystander.heard(), "");

    input.key(KEY_HOMEPAGE, true);
    keys->stop();
    EXPECT_TRUE(eventually([&] {
        input.tap(KEY_F1);
        return app.heard() == "+59 -59";
    }));
    input.key(KEY_HOMEPAGE, false);
    input.tap(KEY_VOLUMEUP);
    EXPECT_EQ(app.heard(), "+115 -115");
    EXPECT_TRUE(refused(stage.rig.try_ctl({"keys", "HomePage"}), {"XF86HomePage"}));
}

} // namespace
} // namespace scrim::test
