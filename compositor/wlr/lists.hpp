#pragma once

#include <wayland-util.h>

#include <vector>

namespace scrim::wlr {

/// The items of a `wl_list`, copied so that the list may change meanwhile.
template <typename Item>
std::vector<Item*> items_of(const wl_list& list) {
    std::vector<Item*> items;
    Item* item = nullptr;
    wl_list_for_each(item, &list, link) {
        items.push_back(item);
    }
    return items;
}

} // namespace scrim::wlr
