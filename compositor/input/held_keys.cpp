#include "compositor/input/held_keys.hpp"

#include <algorithm>

namespace scrim {

void HeldKeys::press(const HeldKey& key) {
    release(key.keyboard, key.code);
    if (key.place.kind != KeyPlace::Kind::Nowhere && held_.size() < most) {
        held_.push_back(key);
        send_(key, true);
    }
}

void HeldKeys::release(void* keyboard, std::uint32_t code) {
    release_early([&](const HeldKey& key) { return key.keyboard == keyboard && key.code == code; });
}

void HeldKeys::release_early(const Choice& chosen) {
    // Sought anew each time, since sending one may release others.
    for (;;) {
        const auto found = std::find_if(held_.rbegin(), held_.rend(), chosen);
        if (found == held_.rend()) {
            return;
        }
        const HeldKey key = std::move(*found);
        held_.erase(std::next(found).base());
        send_(key, false);
    }
}

} // namespace scrim
