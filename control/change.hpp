#pragma once

#include "control/goal.hpp"
#include "control/requests.hpp"
#include "control/target.hpp"
#include "filters/chain/transition.hpp"

namespace scrim {

struct Edit {
    const Key* key = nullptr; ///< A row of `window_keys`.
    KeyState state;           ///< Unset removes what was set at run time.
};

/// A request of any kind, checked as far as it can be without knowing the windows and outputs.
struct Change {
    RuleTarget target;
    std::vector<Edit> edits;
    std::chrono::milliseconds duration{0};
    Easing easing;
    std::optional<std::string> holder;
    std::optional<bool> focus;
    bool close = false;

    bool only_removes() const;
};

/// Throws Error.
Change check_request(const Request& request, const std::string& caller, const Catalogue& catalogue);

} // namespace scrim
