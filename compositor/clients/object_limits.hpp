#pragma once

#include "compositor/clients/client.hpp"
#include "compositor/loop/request_hooks.hpp"

#include <list>

namespace scrim {

constexpr int most_boxes_in_a_region = 4096;
/// Further types of a selection or a drag are left out.
constexpr int most_mime_types = 256;
constexpr std::size_t most_mime_bytes = 8192;

/// Charges each protocol object to its client's budget, with what that holds besides: a mapping,
/// the rectangles of a region, or MIME types.
class ObjectLimits {
public:
    ObjectLimits(Clients& clients, RequestHooks& requests);

private:
    struct Mapping;
    struct Object;

    void add(wl_resource* resource);
    void watch_pools(RequestHooks& requests);
    void charge_token(ClientRequest& request);

    struct Token {
        Token(const Budget& budget, std::chrono::steady_clock::time_point ends)
            : charge(budget, Resource::ActivationTokens), end(ends) {}

        Charge charge;
        std::chrono::steady_clock::time_point end;
    };

    /// For the pool or buffer that the request in hand is about to make.
    std::shared_ptr<Mapping> next_mapping_;
    std::list<Token> tokens_; ///< wlroots keeps these after their objects. Oldest first.
    std::map<const wl_client*, Listeners> followed_;
    Listeners listeners_;
};

} // namespace scrim
