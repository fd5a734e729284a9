// Each limit is tried at ten times its size. `patience` caps the time.
#include "tests/safety/strangers.hpp"
#include "tests/support/data_device.hpp"
#include "tests/support/odd_objects.hpp"

#include <xdg-activation-v1-client-protocol.h>

namespace scrim::test {
namespace {

class Limits : public testing::Test {
protected:
    Limits() {
        wl_log_set_handler_client([](const char*, va_list) {});
        EXPECT_TRUE(rig.is_undisturbed());
        usual_megabytes_ = peak_megabytes(rig);
    }

    void TearDown() override {
        EXPECT_TRUE(rig.is_undisturbed());
        EXPECT_LT(peak_megabytes(rig), usual_megabytes_ + most_growth_in_megabytes);
    }

    /// Asks ten times as often as `limit` allows. The rogue must last nearly until the limit, and
    /// then be told of it.
    void expect_end_at(int limit, const std::string& what, const std::function<void()>& ask) {
        const int batch = std::clamp(limit / 100, 1, 20);
        int count = 0;
        for (; count < 10 * limit && rogue.is_connected(); count += batch) {
            for (int i = 0; i < batch; ++i) {
                ask();
            }
        }
        EXPECT_NEAR(count, limit, 2 + limit / 50.0) << what;
        EXPECT_TRUE(mentions(rig.log(), {"at most " + what}));
    }

    template <typename Object>
    Object* keep(Object* object) {
        kept_.emplace_back(reinterpret_cast<wl_proxy*>(object), wl_proxy_destroy);
        return object;
    }
    wl_region* new_region() { return keep(wl_compositor_create_region(rogue.compositor())); }
    void make_pool(int bytes) {
        checked(ftruncate(file_.get(), bytes), "ftruncate");
        keep(wl_shm_create_pool(rogue.global<wl_shm>(wl_shm_interface), file_.get(), bytes));
    }
    /// Another process of the same user.
    Client& accomplice() { return accomplices_.emplace_back(rig.socket(), stranger); }

    GuardedRig rig;
    Client rogue{rig.socket(), stranger};
    long most_growth_in_megabytes = 96;

private:
    std::list<Client> accomplices_;
    std::vector<Proxy<wl_proxy>> kept_;
    Descriptor file_ = memory_file("", 0);
    long usual_megabytes_ = 0;
};

TEST_F(Limits, FrameCallbacks) {
    const Surface surface(rogue);
    expect_end_at(16384, "16384 protocol objects", [&] { keep(wl_surface_frame(surface.get())); });
}

TEST_F(Limits, Regions) {
    expect_end_at(16384, "16384 protocol objects", [&] { new_region(); });
}

TEST_F(Limits, Pools) {
    expect_end_at(4096, "4096 pools", [&] { make_pool(4096); });
}

TEST_F(Limits, AddressesOfPools) {
    const int gigabytes = sizeof(void*) == 4 ? 1 : 256;
    expect_end_at(4 * gigabytes, std::to_string(1024 * gigabytes) + " MB of shared memory",
                  [&] { make_pool(1 << 28); });
}

TEST_F(Limits, ColumnsLessRows) {
    wl_region* region = new_region();
    for (int column = 0; column < 2000; ++column) {
        wl_region_add(region, 2 * column, 0, 1, 4000);
        rogue.roundtrip();
    }
    int row = 0;
    expect_end_at(2, "4096 rectangles", [&] { wl_region_subtract(region, 0, ++row * 2, 4000, 1); });
}

TEST_F(Limits, CopiesOfARegion) {
    wl_region* region = new_region();
    for (int column = 0; column < 256; ++column) {
        wl_region_add(region, 2 * column, 0, 1, 1);
    }
    std::list<Surface> surfaces;
    expect_end_at(256, "65536 rectangles",
                  [&] { wl_surface_set_input_region(surfaces.emplace_back(rogue).get(), region); });
}

TEST_F(Limits, DamageMayHaveAnyNumberOfRectangles) {
    Toplevel window(rogue, {}, solid(small_screen, red));
    for (int i = 0; i < 40000; ++i) {
        wl_surface_damage_buffer(window.get(), i % 200 * 2, i / 200 * 2, 1, 1);
        ASSERT_TRUE(i % 100 != 0 || rogue.is_connected());
    }
    window.show(solid(small_screen, green), {{255, 127, 1, 1}});
    EXPECT_TRUE(rig.comes_to_show(solid(small_screen, green), 0, Box{100, 100, 1, 1}));
}

TEST_F(Limits, CommitsThatWaitForTheirParent) {
    Surface parent(rogue);
    Subsurface child(parent, 0, 0, solid({1, 1}, red));
    child.synchronise();
    expect_end_at(4096, "4096 commits that wait", [&] { wl_surface_commit(child.get()); });
}

TEST_F(Limits, ABufferThatWouldTakeTooLongToCopy) {
    const Surface surface(rogue);
    const EmptyBuffer huge(rogue, {8192, 8192}, 8192 * 4);
    huge.attach_to(surface);
    wl_surface_commit(surface.get());
    EXPECT_FALSE(rogue.is_connected());
    EXPECT_TRUE(mentions(rig.log(), {"at most 16777216 pixels", "8192x8192"}));
}

TEST_F(Limits, LargeCommitsInOneWrite) {
    most_growth_in_megabytes += 3L * 64;
    const Surface surface(rogue);
    const EmptyBuffer largest(rogue, {4096, 4096}, 4096 * 4);
    for (int i = 0; i < 70; ++i) {
        largest.attach_to(surface);
        wl_surface_commit(surface.get());
    }
    EXPECT_FALSE(rogue.is_connected());
    EXPECT_TRUE(mentions(rig.log(), {"at most 256 MB in commits that wait"}));
}

TEST_F(Limits, LargeCommitsThatWaitForTheirParent) {
    most_growth_in_megabytes += 3L * 64;
    Surface parent(rogue);
    Subsurface child(parent, 0, 0, solid({1, 1}, red));
    child.synchronise();
    const EmptyBuffer largest(rogue, {4096, 4096}, 4096 * 4);
    expect_end_at(4, "256 MB in commits that wait", [&] {
        largest.attach_to(child);
        wl_surface_commit(child.get());
    });
}

TEST_F(Limits, AClientThatIsHeldBackMayHideAWindowButGainsNothingByIt) {
    most_growth_in_megabytes += 3L * 64;
    Toplevel window(rogue, {}, solid({1, 1}, red));
    const EmptyBuffer largest(rogue, {4096, 4096}, 4096 * 4);
    const auto draw_and_hide = [&](const Surface& surface, int frames) {
        for (int i = 0; i < frames; ++i) {
            largest.attach_to(surface);
            wl_surface_commit(surface.get());
        }
        wl_surface_attach(surface.get(), nullptr, 0, 0);
        wl_surface_commit(surface.get());
    };
    draw_and_hide(window, 4);
    window.await_configure();
    window.attach(solid({1, 1}, red));
    window.commit_and_wait_for_frame();

    const Surface surface(rogue);
    for (int i = 0; i < 40; ++i) {
        draw_and_hide(surface, 1);
    }
    EXPECT_FALSE(rogue.is_connected());
    EXPECT_TRUE(mentions(rig.log(), {"at most 256 MB in commits that wait"}));
}

TEST_F(Limits, Popups) {
    const Toplevel window(rogue, {}, solid({1, 1}, red));
    std::list<LoosePopup> popups;
    expect_end_at(128, "128 popups", [&] {
        popups.emplace_back(rogue).open_on(window.xdg());
        wl_surface_commit(popups.back().get());
    });
}

TEST_F(Limits, ActivationTokens) {
    auto* activation = rogue.global<xdg_activation_v1>(xdg_activation_v1_interface);
    expect_end_at(1024, "1024 activation tokens", [&] {
        xdg_activation_token_v1* token = xdg_activation_v1_get_activation_token(activation);
        xdg_activation_token_v1_commit(token);
        xdg_activation_token_v1_destroy(token);
    });
}

TEST_F(Limits, TheSurfacesOfAllOfAUsersProcesses) {
    std::list<Surface> surfaces;
    for (Client* process : {&accomplice(), &accomplice()}) {
        for (int i = 0; i < 900; ++i) {
            surfaces.emplace_back(*process);
        }
        process->roundtrip();
    }
    expect_end_at(2048 - 1800, "2048 surfaces",
                  [&] { keep(wl_compositor_create_surface(rogue.compositor())); });
    Client unrelated(rig.socket(), other_stranger);
    const Surface surface(unrelated);
    EXPECT_TRUE(unrelated.is_connected());
}

TEST_F(Limits, TheWindowsOfAllOfAUsersProcesses) {
    const auto open_window = [&](Client& process) {
        wl_surface* surface = keep(wl_compositor_create_surface(process.compositor()));
        keep(xdg_surface_get_toplevel(keep(xdg_wm_base_get_xdg_surface(
            process.global<xdg_wm_base>(xdg_wm_base_interface), surface))));
        wl_surface_commit(surface);
    };
    for (Client* process : {&accomplice(), &accomplice()}) {
        for (int i = 0; i < 200; ++i) {
            open_window(*process);
        }
        process->roundtrip();
    }
    expect_end_at(512 - 400, "512 windows", [&] { open_window(rogue); });
}

TEST_F(Limits, TheConnectionsOfAUser) {
    std::vector<Descriptor> held;
    for (int i = 1; i < 128; ++i) {
        held.push_back(connect_to(rig.socket(), stranger).value());
    }
    rig.client.roundtrip();
    for (int i = 128; i < 1280; i += 16) {
        EXPECT_THROW(accomplice(), std::runtime_error);
    }
    EXPECT_TRUE(mentions(rig.log(), {"at most 128 connections"}));
    EXPECT_TRUE(rogue.is_connected());
    EXPECT_TRUE(Client(rig.socket(), other_stranger).is_connected());
}

TEST_F(Limits, TheBuffersOfAllOfAProcesssConnections) {
    most_growth_in_megabytes += 512 + 6 * 16 + 128;
    std::list<Client> connections;
    std::list<EmptyBuffer> buffers;
    std::list<Surface> surfaces;
    // Six of them, each with less than the limit.
    while (surfaces.size() < 6 * 20 && !mentions(rig.log(), {"at most"})) {
        if (surfaces.size() % 20 == 0) {
            buffers.emplace_back(connections.emplace_back(rig.socket()), Size{2048, 2048},
                                 2048 * 4);
        }
        buffers.back().attach_to(surfaces.emplace_back(connections.back()));
        wl_surface_commit(surfaces.back().get());
        connections.back().is_connected();
    }
    EXPECT_TRUE(mentions(rig.log(), {"a process may have at most 512 MB"}));
}

TEST_F(Limits, MimeTypesPastTheLimitReachNobody) {
    DataDevice reader(rig.typist.client);
    InputLog log(rogue);
    DataDevice device(rogue);
    const Toplevel window(rogue, {}, solid(small_screen, red));
    std::vector<std::string> types;
    while (types.size() < 10000) {
        types.push_back("text/x-" + std::to_string(types.size()));
    }
    const DataSource source(rogue, "text", types);
    rig.input.click(200, 100);
    device.copy(source, log.next(InputEvent::Button).serial);
    rig.configure("app:typist", {"focus=true"});
    EXPECT_EQ(reader.paste(rogue), "text");
    types.resize(256);
    EXPECT_EQ(reader.types, types);
    rig.typist.heard();
}

TEST_F(Limits, WhoeverPilesUpSurfacesLosesOnlyThose) {
    rig.set("output:*", "content", "dim(0.5)");
    const Toplevel bystander(rig.client, {.app_id = "bystander"}, solid(small_screen, white));
    rig.configure("app:typist", {"z=2"});
    rig.configure("app:rogue", {"z=1", "visible=false"});
    Toplevel window(rogue, {.app_id = "rogue"}, solid(small_screen, clear));
    std::list<Subsurface> pile;
    while (pile.size() < 1000) {
        pile.emplace_back(window, 0, 0, solid({1, 1}, clear)).set_viewport({}, small_screen);
        pile.back().commit();
    }
    rig.configure("app:rogue", {"visible=true"});
    rig.settle();
    EXPECT_LE(rig.stats().integer("pixels-shaded"), 9 * 1280 * 720);
    EXPECT_TRUE(rig.comes_to_show(solid(small_screen, {0.5, 0.5, 0.5}), 1, Box{100, 50, 50, 50}));
    EXPECT_TRUE(mentions(rig.log(), {"are left out"}));
    EXPECT_FALSE(mentions(rig.log(), {"bypass"}));
    rig.configure("app:typist", {"focus=true"});
    rig.typist.heard();
}

} // namespace
} // namespace scrim::test
