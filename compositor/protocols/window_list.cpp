#include "compositor/protocols/window_list.hpp"

#include "compositor/wlr/input.hpp"
#include "filters/base/text.hpp"

namespace scrim {

WindowList::WindowList(wl_display* display, Desktop& desktop)
    : list_(wlr_ext_foreign_toplevel_list_v1_create(display, 1)) {
    listeners_.on(desktop.events.arranged, [this, &desktop] { follow(desktop.windows()); });
}

void WindowList::follow(const WindowStack& windows) {
    // Any client could fill a reader's socket by changing its title.
    const auto readers_keep_up = [this] {
        return std::ranges::all_of(wlr::resources_in(list_->resources), [](wl_resource* list) {
            return Client::of(wl_resource_get_client(list))->keeps_up();
        });
    };
    // Those that are not taken over are closed with it.
    std::unordered_map<WindowId, Handle> before = std::exchange(handles_, {});
    for (const auto& window : windows) {
        if (!window->is_mapped()) {
            continue;
        }
        const WindowIdentity identity = window->identity();
        if (identity.is_layer) {
            continue;
        }
        const std::string title = valid_utf8(identity.title);
        const std::string app_id = valid_utf8(identity.app_id);
        const wlr_ext_foreign_toplevel_handle_v1_state state{.title = title.c_str(),
                                                             .app_id = app_id.c_str()};
        Handle& handle = handles_[window->id()] = std::move(before[window->id()]);
        if ((handle && handle->title == title && handle->app_id == app_id) || !readers_keep_up()) {
            continue;
        }
        if (handle) {
            wlr_ext_foreign_toplevel_handle_v1_update_state(handle.get(), &state);
        } else {
            handle.reset(wlr_ext_foreign_toplevel_handle_v1_create(list_, &state));
        }
    }
}

} // namespace scrim
