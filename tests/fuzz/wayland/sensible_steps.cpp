// The part of RandomClient that keeps to the protocols, and so reaches states worth disturbing.
#include "tests/fuzz/wayland/random_client.hpp"

#include <linux/input-event-codes.h>

#include <array>

namespace scrim::test {

void RandomClient::take_sensible_step() {
    constexpr std::array steps{
        &RandomClient::open_toplevel, &RandomClient::open_toplevel,
        &RandomClient::open_layer,    &RandomClient::open_ivi_surface,
        &RandomClient::open_popup,    &RandomClient::add_subsurface,
        &RandomClient::press,         &RandomClient::drag,
        &RandomClient::type,          &RandomClient::capture,
        &RandomClient::change_output, &RandomClient::use_input_method,
        &RandomClient::open_popup,    &RandomClient::unmap,
    };
    if (client_.all("xdg_toplevel").empty()) {
        open_toplevel();
    } else if (run_.one_in(4)) {
        draw(any("wl_surface"));
    } else {
        (this->*run_.any_of(steps))();
    }
}

RandomClient::Object* RandomClient::new_surface() {
    return client_.send(any("wl_compositor"), "create_surface");
}

RandomClient::Object* RandomClient::new_buffer(Size size) {
    const int bytes = 4 * size.width * size.height;
    Object* pool =
        client_.send(any("wl_shm"), "create_pool", {file_of(std::string(bytes, '\x90')), bytes});
    return client_.send(pool, "create_buffer",
                        {0, size.width, size.height, 4 * size.width, run_.below(2)});
}

void RandomClient::draw(Object* surface) {
    const Size size{12 * (1 + run_.below(12)), 12 * (1 + run_.below(8))};
    client_.send(surface, "attach", {new_buffer(size), 0, 0});
    client_.send(surface, "damage", {0, 0, size.width, size.height});
    client_.send(surface, "commit");
}

void RandomClient::configure_and_draw(Object* role, Object* surface) {
    // Each stage on the way is a state worth leaving it in.
    if (role == nullptr || run_.one_in(10)) {
        return;
    }
    client_.send(surface, "commit");
    if (client_.roundtrip() && client_.roundtrip() && role->serial != 0 && !run_.one_in(10)) {
        client_.send(role, "ack_configure", {role->serial});
        draw(surface);
    }
}

void RandomClient::open_toplevel() {
    Object* surface = new_surface();
    Object* role = client_.send(any("xdg_wm_base"), "get_xdg_surface", {surface});
    Object* toplevel = client_.send(role, "get_toplevel");
    constexpr std::array app_ids{"glass", "side", "plain",  "plain",
                                 "modal", "deaf", "hidden", "hidden deaf"};
    client_.send(toplevel, "set_app_id", {run_.any_of(app_ids)});
    if (run_.one_in(3)) {
        client_.send(any("zxdg_decoration_manager_v1"), "get_toplevel_decoration", {toplevel});
    }
    configure_and_draw(role, surface);
}

void RandomClient::open_layer() {
    Object* surface = new_surface();
    Object* role = client_.send(any("zwlr_layer_shell_v1"), "get_layer_surface",
                                {surface, any("wl_output"), run_.below(4), "panel"});
    client_.send(role, "set_size", {40, 30});
    configure_and_draw(role, surface);
}

void RandomClient::open_ivi_surface() {
    Object* surface = new_surface();
    client_.send(any("ivi_application"), "surface_create", {run_.below(50), surface});
    draw(surface);
}

void RandomClient::open_popup() {
    Object* positioner = client_.send(any("xdg_wm_base"), "create_positioner");
    client_.send(positioner, "set_size", {30, 30});
    client_.send(positioner, "set_anchor_rect", {0, 0, 5, 5});
    client_.send(positioner, "set_constraint_adjustment", {run_.below(64)});
    for (int tweaks = run_.below(3); tweaks > 0; --tweaks) {
        send_any();
    }
    Object* layer = run_.one_in(3) ? any("zwlr_layer_surface_v1") : nullptr;
    Object* parent = layer == nullptr && !run_.one_in(8) ? any("xdg_surface") : nullptr;
    Object* surface = new_surface();
    Object* role = client_.send(any("xdg_wm_base"), "get_xdg_surface", {surface});
    Object* popup = client_.send(role, "get_popup", {parent, positioner});
    client_.send(layer, "get_popup", {popup});
    if (!run_.one_in(3)) {
        client_.send(popup, "grab", {any("wl_seat"), run_.one_in(3) ? 0 : client_.press_serial()});
    }
    // Without a commit, a popup with no parent is no error yet.
    if (layer != nullptr || parent != nullptr) {
        configure_and_draw(role, surface);
    }
}

void RandomClient::unmap() {
    Object* surface = any("wl_surface");
    client_.send(surface, "attach", {static_cast<Object*>(nullptr), 0, 0});
    client_.send(surface, "commit");
}

void RandomClient::add_subsurface() {
    Object* parent = any("wl_surface");
    Object* surface = new_surface();
    client_.send(any("wl_subcompositor"), "get_subsurface", {surface, parent});
    draw(surface);
    client_.send(parent, "commit");
}

void RandomClient::press() {
    Object* mouse = any("zwlr_virtual_pointer_v1");
    if (mouse == nullptr) {
        mouse = client_.send(any("zwlr_virtual_pointer_manager_v1"), "create_virtual_pointer",
                             {any("wl_seat")});
        client_.send(any("wl_seat"), "get_pointer");
    }
    client_.send(mouse, "button", {0, BTN_LEFT, 0});
    client_.send(mouse, "motion_absolute", {0, run_.below(100), 30 + run_.below(40), 100, 100});
    client_.send(mouse, "button", {0, BTN_LEFT, 1});
    client_.send(mouse, "frame");
    client_.roundtrip();
    if (Object* pointer = any("wl_pointer"); pointer != nullptr && run_.one_in(3)) {
        Object* cursor = new_surface();
        client_.send(pointer, "set_cursor", {pointer->serial, cursor, 2, 2});
        draw(cursor);
    }
}

void RandomClient::drag() {
    press();
    Object* manager = any("wl_data_device_manager");
    Object* device = client_.send(manager, "get_data_device", {any("wl_seat")});
    Object* source = client_.send(manager, "create_data_source");
    client_.send(source, "offer", {"text/plain"});
    if (run_.one_in(3)) {
        client_.send(device, "set_selection", {source, client_.press_serial()});
        return;
    }
    Object* origin = any("wl_surface");
    Object* icon = new_surface();
    client_.send(device, "start_drag", {source, origin, icon, client_.press_serial()});
    draw(icon);
}

void RandomClient::type() {
    Object* keyboard = any("zwp_virtual_keyboard_v1");
    if (keyboard == nullptr) {
        const std::string keymap =
            "xkb_keymap { xkb_keycodes { <A> = 38; }; xkb_types { }; xkb_compat { }; "
            "xkb_symbols { key <A> { [ a ] }; }; };";
        keyboard = client_.send(any("zwp_virtual_keyboard_manager_v1"), "create_virtual_keyboard",
                                {any("wl_seat")});
        client_.send(keyboard, "keymap", {1, file_of(keymap), static_cast<int>(keymap.size() + 1)});
        client_.send(any("wl_seat"), "get_keyboard");
    }
    client_.send(keyboard, "key", {0, KEY_A, run_.below(2)});
}

void RandomClient::use_input_method() {
    type();
    Object* method = any("zwp_input_method_v2");
    if (method == nullptr) {
        method =
            client_.send(any("zwp_input_method_manager_v2"), "get_input_method", {any("wl_seat")});
    }
    Object* field =
        client_.send(any("zwp_text_input_manager_v3"), "get_text_input", {any("wl_seat")});
    client_.send(field, "enable");
    client_.send(field, "commit");
    Object* candidates = new_surface();
    client_.send(method, "get_input_popup_surface", {candidates});
    draw(candidates);
}

void RandomClient::capture() {
    Object* frame = client_.send(any("zwlr_screencopy_manager_v1"), "capture_output_region",
                                 {run_.below(2), any("wl_output"), 0, 0, 16, 16});
    client_.send(frame, run_.one_in(2) ? "copy" : "copy_with_damage", {new_buffer({16, 16})});
}

void RandomClient::change_output() {
    Object* manager = any("zwlr_output_manager_v1");
    if (manager == nullptr) {
        return;
    }
    Object* request = client_.send(manager, "create_configuration", {manager->serial});
    Object* head = any("zwlr_output_head_v1");
    if (run_.one_in(3)) {
        client_.send(request, "disable_head", {head});
    } else {
        client_.send(client_.send(request, "enable_head", {head}), "set_transform",
                     {run_.below(8)});
        send_any();
    }
    client_.send(request, "apply");
}

} // namespace scrim::test
