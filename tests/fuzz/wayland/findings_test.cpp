// What the fuzzer has found, each in its shortest form. Each crashed scrim on some wlroots.
#include "tests/fuzz/wayland/loose_client.hpp"
#include "tests/support/checked_stage.hpp"

#include <sys/mman.h>

namespace scrim::test {
namespace {

class Offender : public LooseClient {
public:
    Offender(const std::filesystem::path& its_socket, std::deque<std::string>& its_trace)
        : LooseClient(its_socket, its_trace), socket(its_socket), trace(its_trace) {}

    Object* ask(const char* global, const char* request, const std::vector<Argument>& with = {}) {
        return send(all(global).at(0), request, with);
    }
    Object* surface() { return ask("wl_compositor", "create_surface"); }
    Object* role(Object* surface) { return ask("xdg_wm_base", "get_xdg_surface", {surface}); }
    Object* input_method() {
        return ask("zwp_input_method_manager_v2", "get_input_method", {all("wl_seat").at(0)});
    }
    /// A popup that grabs.
    Object* menu(Object* surface, Object* parent) {
        auto* positioner = ask("xdg_wm_base", "create_positioner");
        send(positioner, "set_size", {5, 5});
        send(positioner, "set_anchor_rect", {0, 0, 1, 1});
        auto* popup = send(role(surface), "get_popup", {parent, positioner});
        send(popup, "grab", {all("wl_seat").at(0), 0});
        return popup;
    }
    void change_output(const std::function<void(Object* change, Object* head)>& describe) {
        Object* manager = all("zwlr_output_manager_v1").at(0);
        Object* change = send(manager, "create_configuration", {manager->serial});
        describe(change, all("zwlr_output_head_v1").at(0));
        send(change, "apply");
        roundtrip();
        roundtrip();
    }
    void decorate(Object* toplevel) {
        ask("zxdg_decoration_manager_v1", "get_toplevel_decoration", {toplevel});
    }

    std::filesystem::path socket;
    std::deque<std::string>& trace;
};

void give_an_input_popup_two_roles(Offender& client) {
    auto* surface = client.surface();
    client.send(client.role(surface), "get_toplevel");
    client.send(client.input_method(), "get_input_popup_surface", {surface});
}

void commit_an_ended_input_popup(Offender& client) {
    auto* surface = client.surface();
    client.send(client.send(client.input_method(), "get_input_popup_surface", {surface}),
                "destroy");
    client.send(surface, "commit");
}

void decorate_a_toplevel_with_no_surface(Offender& client) {
    auto* surface = client.surface();
    auto* toplevel = client.send(client.role(surface), "get_toplevel");
    client.send(surface, "destroy");
    client.decorate(toplevel);
}

void leave_before_committing_a_decorated_toplevel(Offender& client) {
    client.decorate(client.send(client.role(client.surface()), "get_toplevel"));
}

void restack_an_orphan(Offender& client) {
    auto* parent = client.surface();
    auto* child = client.ask("wl_subcompositor", "get_subsurface", {client.surface(), parent});
    client.send(parent, "destroy");
    client.send(child, "place_below", {client.surface()});
}

void grab_twice(Offender& client) {
    auto* parent = client.role(client.surface());
    client.send(parent, "get_toplevel");
    client.send(client.menu(client.surface(), parent), "grab", {client.all("wl_seat").at(0), 0});
}

void open_a_menu_on_a_hidden_window_that_takes_no_input(Offender& client) {
    auto* surface = client.surface();
    auto* parent = client.role(surface);
    auto* toplevel = client.send(parent, "get_toplevel");
    client.send(surface, "commit");
    client.roundtrip();
    client.send(toplevel, "set_app_id", {"hidden deaf"});
    auto* menu = client.surface();
    client.menu(menu, parent);
    client.send(menu, "commit");
}

void move_a_popup_before_its_first_commit(Offender& client) {
    auto* parent = client.role(client.surface());
    client.send(parent, "get_toplevel");
    auto* popup = client.menu(client.surface(), parent);
    client.send(popup, "reposition", {client.all("xdg_positioner").at(0), 0});
}

// In the next two, another client's mode keeps wlroots from announcing one anew.
void resize_an_output_whose_mode_is_released(Offender& client) {
    const Offender other(client.socket, client.trace);
    client.send(client.all("zwlr_output_mode_v1").at(0), "release");
    client.change_output([&](auto* change, auto* head) {
        client.send(client.send(change, "enable_head", {head}), "set_custom_mode", {48, 48, 0});
    });
}

void switch_on_an_output_that_was_first_seen_off(Offender& client) {
    client.change_output(
        [&](auto* change, auto* head) { client.send(change, "disable_head", {head}); });
    Offender late(client.socket, client.trace);
    late.change_output([&](auto* change, auto* head) { late.send(change, "enable_head", {head}); });
}

void end_a_subsurface_whose_colours_wait(Offender& client) {
    auto* child = client.surface();
    client.ask("wl_subcompositor", "get_subsurface", {child, client.surface()});
    client.ask("wp_color_representation_manager_v1", "get_surface", {child});
    client.send(child, "commit");
    client.send(child, "destroy");
}

void give_a_keymap_longer_than_its_file(Offender& client) {
    const Descriptor empty(memfd_create("keymap", MFD_CLOEXEC));
    client.send(client.ask("zwp_virtual_keyboard_manager_v1", "create_virtual_keyboard",
                           {client.all("wl_seat").at(0)}),
                "keymap", {1, empty.get(), 8192});
}

TEST(WaylandFuzz, NoEarlierFindingCrashesScrim) {
    CheckedStage stage(
        {.config = "[[window]]\napp-id = 'hidden deaf'\nvisible = false\ninput = false",
         .sizes = {{64, 64}, {64, 64}},
         .environment = spoiling_freed_memory()});
    std::deque<std::string> trace;
    for (const auto offend :
         {give_an_input_popup_two_roles, commit_an_ended_input_popup,
          decorate_a_toplevel_with_no_surface, leave_before_committing_a_decorated_toplevel,
          restack_an_orphan, grab_twice, open_a_menu_on_a_hidden_window_that_takes_no_input,
          move_a_popup_before_its_first_commit, resize_an_output_whose_mode_is_released,
          switch_on_an_output_that_was_first_seen_off, end_a_subsurface_whose_colours_wait,
          give_a_keymap_longer_than_its_file}) {
        std::optional<Offender> client(std::in_place, stage.socket(), trace);
        offend(*client);
        client->roundtrip();
        client.reset();
        EXPECT_NO_THROW(Client(stage.socket()).roundtrip()) << trace.back();
    }
}

} // namespace
} // namespace scrim::test
