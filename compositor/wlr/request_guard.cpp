#include "compositor/wlr/request_guard.hpp"

#include "filters/base/owned.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace scrim::wlr {
namespace {

/// A popup is made only on a surface with no role object, which by this rule has no popups yet. So
/// no loop can form.
void check_popup_parent(ClientRequest& request) {
    const auto* parent = behind<wlr_xdg_surface>(request.argument(1));
    // `toplevel` and `popup` are one union.
    if (parent != nullptr && parent->toplevel == nullptr) {
        request.refuse("a popup's parent must already be a toplevel or a popup");
    }
}

void check_layer_popup(ClientRequest& request) {
    const auto* layer = behind<wlr_layer_surface_v1>(request.resource());
    const wlr_xdg_popup* popup = popup_behind(request.argument(0));
    if (layer != nullptr && (popup == nullptr || popup->parent != nullptr)) {
        request.refuse("a layer surface's popup must be alive and have no other parent");
    }
}

/// Of a commit that has to wait, wlroots keeps only what changed, and then works out its damage as
/// if the rest had its first values.
void restate_buffer_geometry(const ClientRequest& request) {
    wlr_surface_state& pending = behind<wlr_surface>(request.resource())->pending;
    if ((pending.committed & WLR_SURFACE_STATE_BUFFER) != 0) {
        pending.committed |=
            WLR_SURFACE_STATE_SCALE | WLR_SURFACE_STATE_TRANSFORM | WLR_SURFACE_STATE_VIEWPORT;
    }
}

/// wlroots passes on whatever number a virtual device gives as a state.
void hold_state_to_up_or_down(ClientRequest& request) {
    constexpr int state = 2;
    request.set_unsigned(state, request.number(state) != 0 ? 1 : 0);
}

/// wlroots maps the client's file and reads it as a string. That file may have no final zero, and
/// may be cut short at any time. So wlroots gets a copy of scrim's own under the same number.
void copy_keymap(ClientRequest& request) {
    constexpr std::uint32_t most_bytes = 1U << 20U;
    const int theirs = request.descriptor(1);
    std::string text(std::min(request.unsigned_number(2), most_bytes), '\0');
    text.resize(std::max<ssize_t>(pread(theirs, text.data(), text.size(), 0), 0));
    text.resize(std::min(text.find('\0'), text.size()) + 1);
    const Descriptor ours(memfd_create("keymap", MFD_CLOEXEC));
    const bool is_copied = ours &&
                           write(ours.get(), text.data(), text.size()) == std::ssize(text) &&
                           dup3(ours.get(), theirs, O_CLOEXEC) == theirs;
    // Nothing can be mapped of no size, and wlroots then tells the client.
    request.set_unsigned(2, is_copied ? text.size() : 0);
}

} // namespace

#if SCRIM_WLR_HAS_RENDER_PASSES

wlr_xdg_popup* popup_behind(wl_resource* resource) {
    return behind<wlr_xdg_popup>(resource);
}

void guard_this_version(RequestHooks& requests) {
    // From 0.17 on, wlroots drops an input method's edit that crosses a `done` on its way. A field
    // causes one after each edit, so quick typing would lose letters.
    requests.on("zwp_input_method_v2", "commit", [](ClientRequest& request) {
        if (const auto* method = behind<wlr_input_method_v2>(request.resource())) {
            request.set_unsigned(0, method->current_serial);
        }
    });
    // wlroots aborts if an output is in a mode that a client has released, so a mode stays until
    // wlroots has finished it, and taken it off its list.
    requests.on("zwlr_output_mode_v1", "release", [](ClientRequest& request) {
        if (wl_list_empty(wl_resource_get_link(request.resource())) == 0) {
            request.skip();
        }
    });
    // wlroots would answer with a configure, and abort since none is due yet.
    requests.on("xdg_popup", "reposition", [](ClientRequest& request) {
        const wlr_xdg_popup* popup = popup_behind(request.resource());
        if (popup != nullptr && !popup->base->initialized) {
            request.skip();
        }
    });
}

#endif

void guard_requests(RequestHooks& requests) {
    guard_this_version(requests);
    requests.on("wl_surface", "commit", restate_buffer_geometry);
    requests.on("xdg_surface", "get_popup", check_popup_parent);
    requests.on("zwlr_layer_surface_v1", "get_popup", check_layer_popup);
    requests.on("zwp_virtual_keyboard_v1", "key", hold_state_to_up_or_down);
    requests.on("zwlr_virtual_pointer_v1", "button", hold_state_to_up_or_down);
    requests.on("zwp_virtual_keyboard_v1", "keymap", copy_keymap);
}

} // namespace scrim::wlr
