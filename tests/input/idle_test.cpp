#include "tests/input/input_rig.hpp"

#include <ext-idle-notify-v1-client-protocol.h>
#include <idle-inhibit-unstable-v1-client-protocol.h>

namespace scrim::test {
namespace {

/// One timeout, and how often it has changed its state.
struct IdleWatch {
    IdleWatch(Client& client, std::uint32_t milliseconds, bool heeds_inhibitors = true)
        : proxy((heeds_inhibitors ? ext_idle_notifier_v1_get_idle_notification
                                  : ext_idle_notifier_v1_get_input_idle_notification)(
                    client.global<ext_idle_notifier_v1>(ext_idle_notifier_v1_interface, 2),
                    milliseconds, client.seat()),
                ext_idle_notification_v1_destroy) {
        static constexpr ext_idle_notification_v1_listener listener{
            .idled = [](void* self,
                        ext_idle_notification_v1*) { ++static_cast<IdleWatch*>(self)->idled; },
            .resumed = [](void* self,
                          ext_idle_notification_v1*) { ++static_cast<IdleWatch*>(self)->resumed; },
        };
        ext_idle_notification_v1_add_listener(proxy.get(), &listener, this);
    }
    IdleWatch(const IdleWatch&) = delete;
    IdleWatch& operator=(const IdleWatch&) = delete;

    Proxy<ext_idle_notification_v1> proxy;
    int idled = 0;
    int resumed = 0;
};

Proxy<zwp_idle_inhibitor_v1> inhibit_idle(App& app) {
    Proxy<zwp_idle_inhibitor_v1> inhibitor(
        zwp_idle_inhibit_manager_v1_create_inhibitor(
            app.client.global<zwp_idle_inhibit_manager_v1>(zwp_idle_inhibit_manager_v1_interface),
            app.window->get()),
        zwp_idle_inhibitor_v1_destroy);
    app.client.roundtrip();
    app.client.roundtrip();
    return inhibitor;
}

class Idle : public testing::Test, protected InputRig {
protected:
    /// Returns once a timeout of this length, begun now, has run out.
    void let_pass(std::uint32_t milliseconds) {
        const IdleWatch clock(rig.client, milliseconds, false);
        rig.client.wait("a timeout", [&] { return clock.idled > 0; });
    }
};

TEST_F(Idle, SwayidleDimsTheScreenOnceTheVideoIsHiddenAndAKeyLightsIt) {
    App video(rig, "video");
    const auto inhibitor = inhibit_idle(video);
    const auto swayidle = rig.spawn({"swayidle", "-d", "-w", "timeout", "1",
                                     "scrimctl set 'output:*' content 'dim(0.8)' && echo dimmed",
                                     "resume", "scrimctl clear 'output:*' && echo lit"});
    ASSERT_TRUE(comes_to_print(*swayidle, "Register with timeout"));
    let_pass(1300);
    EXPECT_FALSE(mentions(swayidle->err(), {"idle state"}));
    rig.configure("app:video", {"visible=false"});
    wait_for("swayidle", [&] { return swayidle->out() == "dimmed\n"; });
    EXPECT_EQ(rig.ctl({"get", "output:*", "content"}), "dim(0.8)\n");
    input.tap(KEY_A);
    EXPECT_TRUE(comes_to_print(*swayidle, "dimmed\nlit\n"));
}

TEST_F(Idle, APlayerThatNobodySeesDoesNotKeepItAway) {
    App video(rig, "video");
    const auto inhibitor = inhibit_idle(video);
    const IdleWatch watch(rig.client, 0);
    const auto is_idle = [&] {
        rig.settle();
        input.tap(KEY_A);
        let_pass(20);
        return watch.idled > watch.resumed;
    };
    for (const char* unseen : {"opacity=0", "x=-300"}) {
        EXPECT_FALSE(is_idle());
        rig.configure("app:video", {unseen});
        EXPECT_TRUE(is_idle()) << unseen;
        rig.configure("app:video", {"opacity=1", "x=0"});
    }
    Toplevel cover(rig.client, {.app_id = "cover", .format = WL_SHM_FORMAT_XRGB8888},
                   solid(small_screen, red));
    EXPECT_TRUE(is_idle());
    rig.configure("app:cover", {"opacity=0.9"});
    EXPECT_FALSE(is_idle());
}

TEST_F(Idle, EveryKindOfInputEndsItAndNoTimeoutEndsEarly) {
    const IdleWatch brief(rig.client, 0);
    const IdleWatch longest(rig.client, ~0U);
    int count = 0;
    for (const auto& act : std::vector<std::function<void()>>{
             [&] { input.key(KEY_A, true); }, [&] { input.key(KEY_A, false); },
             [&] { input.move_to(1, 1); }, [&] { input.button(true); }, [&] { input.scroll(1); },
             [&] { glass.down(1, 1); }, [&] { glass.move(2, 2); }, [&] { glass.up(); }}) {
        rig.client.wait("idleness", [&] { return brief.idled == count + 1; });
        act();
        rig.client.roundtrip();
        ASSERT_EQ(brief.resumed, ++count);
    }
    EXPECT_EQ(longest.idled + longest.resumed, 0);

    const IdleWatch timed(rig.client, 200);
    let_pass(100);
    const auto used = std::chrono::steady_clock::now();
    input.tap(KEY_A);
    rig.client.roundtrip();
    rig.client.wait("idleness", [&] { return timed.idled > timed.resumed; });
    EXPECT_GE(std::chrono::steady_clock::now() - used, std::chrono::milliseconds(200));

    App video(rig, "video");
    auto inhibitor = inhibit_idle(video);
    let_pass(20);
    EXPECT_EQ(brief.idled, brief.resumed);
    inhibitor.reset();
    video.client.roundtrip();
    rig.client.wait("idleness", [&] { return brief.idled > brief.resumed; });

    std::list<IdleWatch> many;
    while (many.size() <= 64) {
        many.emplace_back(video.client, 1000);
    }
    EXPECT_THROW(video.client.roundtrip(), std::runtime_error);
    EXPECT_TRUE(mentions(rig.log(), {"at most 64 idle notifications"}));
}

} // namespace
} // namespace scrim::test
