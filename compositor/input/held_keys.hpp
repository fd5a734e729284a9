#pragma once

#include "compositor/input/key_routes.hpp"

#include <functional>

namespace scrim {

struct HeldKey {
    void* keyboard = nullptr;
    std::uint32_t code = 0;
    KeyPlace place;
};

/// Sends each release to where its press went, once, and sends no other release.
class HeldKeys {
public:
    /// Only a virtual keyboard can hold more. Further presses are dropped.
    static constexpr std::size_t most = 256;
    using Send = std::function<void(const HeldKey&, bool pressed)>;
    using Choice = std::function<bool(const HeldKey&)>;

    explicit HeldKeys(Send send) : send_(std::move(send)) {}

    /// A key that is down already is released first.
    void press(const HeldKey& key);
    void release(void* keyboard, std::uint32_t code);
    /// Releases these now, the latest first, since their place or their keyboard is about to go.
    void release_early(const Choice& chosen);
    /// Their place has gone, so they get no release.
    void forget(const Choice& chosen) { std::erase_if(held_, chosen); }

private:
    Send send_;
    std::vector<HeldKey> held_;
};

} // namespace scrim
