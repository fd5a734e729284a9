#include "tests/e2e/rig.hpp"

namespace scrim::test {
namespace {

struct Extension {
    const char* interface;
    int since;            ///< The 19 of wlroots 0.19.
    std::string_view key; ///< Of `[allow]`, if it is privileged.
};

constexpr std::array extensions{
    Extension{"xdg_activation_v1", 15, ""},
    Extension{"wp_cursor_shape_manager_v1", 17, ""},
    Extension{"wp_security_context_manager_v1", 17, "security-context"},
    Extension{"wp_alpha_modifier_v1", 18, ""},
    Extension{"wp_content_type_manager_v1", 18, ""},
    Extension{"ext_foreign_toplevel_list_v1", 18, "window-list"},
    Extension{"ext_image_copy_capture_manager_v1", 19, "capture"},
    Extension{"ext_output_image_capture_source_manager_v1", 19, "capture"},
};

TEST(Offers, AreAllThatThisWlrootsHas) {
    const Rig rig;
    for (const Extension& each : extensions) {
        EXPECT_EQ(rig.client.offers(each.interface), SCRIM_WLROOTS_MINOR >= each.since)
            << each.interface;
    }
}

TEST(Offers, EachKeyWithholdsItsOwn) {
    for (const std::string key : {"capture", "security-context", "window-list"}) {
        const Rig rig({.config = "[allow]\n" + key + " = false"});
        for (const Extension& each : extensions) {
            EXPECT_EQ(rig.client.offers(each.interface),
                      SCRIM_WLROOTS_MINOR >= each.since && each.key != key)
                << each.interface << " without " << key;
        }
    }
}

TEST(Offers, ExplicitSyncComesOnlyWithDmaBufs) {
    const Rig rig;
    EXPECT_LE(rig.client.offers("wp_linux_drm_syncobj_manager_v1"),
              rig.client.offers("zwp_linux_dmabuf_v1"));
}

TEST(ContentTypeKey, IsNoneUnlessAClientSaysOtherwiseAndCannotBeSet) {
    Rig rig;
    rig.open_wall();
    EXPECT_EQ(rig.window("wall").text("content-type"), "none");
    EXPECT_TRUE(
        refused(rig.try_ctl({"window", "app:wall", "content-type=game"}), {"content-type"}));
}

} // namespace
} // namespace scrim::test
