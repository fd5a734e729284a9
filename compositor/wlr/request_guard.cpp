#include "compositor/wlr/request_guard.hpp"

#include "compositor/wlr/request.hpp"
#include "filters/base/owned.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace scrim::wlr {
namespace {

/// A popup is made only on a surface with no role object, which by this rule has no popups yet. So
/// no loop can form.
void check_popup_parent(const Request& request) {
    const auto* parent = behind<wlr_xdg_surface>(request.argument(1));
    // `toplevel` and `popup` are one union.
    if (parent != nullptr && parent->toplevel == nullptr) {
        request.drop_argument(1);
        request.refuse("a popup's parent must already be a toplevel or a popup");
    }
}

#if !SCRIM_WLR_HAS_RENDER_PASSES

const wlr_xdg_popup* popup_behind(wl_resource* resource) {
    const auto* role = behind<wlr_xdg_surface>(resource);
    return role != nullptr ? role->popup : nullptr;
}

#else

const wlr_xdg_popup* popup_behind(wl_resource* resource) {
    return behind<wlr_xdg_popup>(resource);
}

/// From 0.17 on, wlroots drops an input method's edit that crosses a `done` on its way. A field
/// causes one after each edit, so quick typing would lose letters.
void check_for_this_version(const Request& request) {
    if (request.is_named("commit") && request.is_on("zwp_input_method_v2")) {
        if (const auto* method = behind<wlr_input_method_v2>(request.resource())) {
            request.set_unsigned(0, method->current_serial);
        }
    }
}

#endif

void check_layer_popup(const Request& request) {
    auto* layer = behind<wlr_layer_surface_v1>(request.resource());
    const wlr_xdg_popup* popup = popup_behind(request.argument(0));
    if (layer != nullptr && (popup == nullptr || popup->parent != nullptr)) {
        // Which makes wlroots ignore the request.
        wlr_layer_surface_v1_destroy(layer);
        request.refuse("a layer surface's popup must be alive and have no other parent");
    }
}

/// wlroots would put the popup into the grab's list twice.
void check_grab(const Request& request) {
    const wlr_xdg_popup* popup = popup_behind(request.resource());
    if (popup != nullptr && popup->seat != nullptr) {
        request.refuse_as_inert("a popup may grab only once");
    }
}

/// wlroots passes on whatever number a virtual device gives as a state.
void hold_state_to_up_or_down(const Request& request) {
    constexpr int state = 2;
    request.set_unsigned(state, request.number(state) != 0 ? 1 : 0);
}

/// wlroots maps the client's file and reads it as a string. That file may have no final zero, and
/// may be cut short at any time. So wlroots gets a copy of scrim's own under the same number.
void copy_keymap(const Request& request) {
    constexpr std::uint32_t most_bytes = 1U << 20U;
    const int theirs = request.descriptor(1);
    std::string text(std::min(static_cast<std::uint32_t>(request.number(2)), most_bytes), '\0');
    text.resize(std::max<ssize_t>(pread(theirs, text.data(), text.size(), 0), 0));
    text.resize(std::min(text.find('\0'), text.size()) + 1);
    const Descriptor ours(memfd_create("keymap", MFD_CLOEXEC));
    const bool is_copied = ours &&
                           write(ours.get(), text.data(), text.size()) == std::ssize(text) &&
                           dup3(ours.get(), theirs, O_CLOEXEC) == theirs;
    // Nothing can be mapped of no size, and wlroots then tells the client.
    request.set_unsigned(2, is_copied ? text.size() : 0);
}

void check(void* /*data*/, wl_protocol_logger_type type,
           const wl_protocol_logger_message* message) {
    const Request request(*message);
    if (type != WL_PROTOCOL_LOGGER_REQUEST) {
        return;
    }
    check_for_this_version(request);
    if (request.is_named("get_popup") && request.is_on("xdg_surface")) {
        check_popup_parent(request);
    } else if (request.is_named("get_popup") && request.is_on("zwlr_layer_surface_v1")) {
        check_layer_popup(request);
    } else if (request.is_named("grab") && request.is_on("xdg_popup")) {
        check_grab(request);
    } else if ((request.is_named("key") && request.is_on("zwp_virtual_keyboard_v1")) ||
               (request.is_named("button") && request.is_on("zwlr_virtual_pointer_v1"))) {
        hold_state_to_up_or_down(request);
    } else if (request.is_named("keymap") && request.is_on("zwp_virtual_keyboard_v1")) {
        copy_keymap(request);
    }
}

} // namespace

RequestGuard guard_requests(wl_display* display) {
    return RequestGuard(wl_display_add_protocol_logger(display, check, nullptr));
}

} // namespace scrim::wlr
