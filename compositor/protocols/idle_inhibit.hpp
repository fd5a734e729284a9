#pragma once

#include "compositor/shell/desktop.hpp"

namespace scrim {

/// scrim never blanks a screen by itself. It tells the controller that does which outputs show a
/// window that asks to stay lit.
class IdleInhibitors {
public:
    IdleInhibitors(wl_display* display, Desktop& desktop);

    bool keep_lit(const Output& output) const;

private:
    const Desktop& desktop_;
    std::unordered_map<wlr_idle_inhibitor_v1*, Listeners> inhibitors_;
    Listeners listeners_;
};

} // namespace scrim
