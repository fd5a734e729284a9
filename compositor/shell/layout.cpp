#include "compositor/shell/layout.hpp"

#include "compositor/shell/mirrors.hpp"
#include "compositor/shell/stacking.hpp"

namespace scrim {
namespace {

std::vector<StackItem> stack_items(const WindowStack& windows, const Policy& policy) {
    std::unordered_map<const Window*, std::size_t> index_of;
    for (const auto& window : windows) {
        index_of.emplace(window.get(), index_of.size());
    }
    std::vector<StackItem> items;
    for (const auto& window : windows) {
        const WindowLook& look = policy.look(window->id());
        const auto parent = index_of.find(window->parent());
        items.push_back({parent != index_of.end() ? std::optional(parent->second) : std::nullopt,
                         window->usual_z(), look.z, look.locked, window->raised_at,
                         window->locked_at});
    }
    return items;
}

/// A rule wins over what a client wants. For both, a dialog follows its parent unless it has its
/// own.
struct OutputClaims {
    std::optional<std::string> ruled;
    const wlr_output* wanted = nullptr;
};

Output* output_for(const Window& window, const OutputClaims& claims, const OutputList& outputs,
                   WhenOutputIsAbsent when_absent) {
    const Identity& who = window.client_identity();
    if (claims.ruled) {
        Output* output = output_for_windows(*claims.ruled, outputs, who);
        return output != nullptr || when_absent == WhenOutputIsAbsent::Hide
                   ? output
                   : output_for_windows("*", outputs, who);
    }
    if (Output* wanted = outputs.of(claims.wanted);
        wanted != nullptr && takes_windows(*wanted, outputs, who)) {
        return wanted;
    }
    return claims.wanted != nullptr && window.is_bound_to_output()
               ? nullptr
               : output_for_windows("*", outputs, who);
}

Room all_of(const Output* output) {
    // A window with no output is still configured, so that it is ready when one comes.
    constexpr Box stand_in_room{0, 0, 1280, 720};
    const Box whole = output != nullptr ? Box::of(output->box().size()) : stand_in_room;
    return {whole, whole};
}

/// As an interface over a video does, unless it lets the pointer through.
bool takes_all_of_its_output(const Window& window) {
    return window.output != nullptr &&
           window.bounds().contains(Box::of(window.output->box().size())) &&
           pixman_region32_not_empty(&window.surface().input_region) != 0;
}

} // namespace

void stack_windows(WindowStack& windows, const Policy& policy, const OutputList& outputs,
                   WhenOutputIsAbsent when_absent) {
    const std::vector<StackItem> items = stack_items(windows, policy);
    for (std::size_t i = 0; i < windows.size(); ++i) {
        OutputClaims claims;
        for (const std::size_t member : lineage_of(items, i)) {
            const Window& window = *windows[member];
            const std::optional<std::string>& ruled = policy.look(window.id()).output;
            claims.ruled = ruled ? ruled : claims.ruled;
            claims.wanted =
                window.wanted_output() != nullptr ? window.wanted_output() : claims.wanted;
        }
        windows[i]->output = output_for(*windows[i], claims, outputs, when_absent);
    }
    WindowStack sorted;
    for (const StackPlace& place : stacking_order(items)) {
        sorted.emplace_back(std::move(windows[place.item]))->z = place.z;
    }
    // Element by element, since a caller further up may be walking through them.
    std::ranges::move(sorted, windows.begin());
}

std::vector<Window*> show_windows(const WindowStack& windows, const Policy& policy) {
    std::vector<Window*> arrivals;
    for (const auto& window : windows) {
        const WindowLook& look = policy.look(window->id());
        const std::optional<Instant> stale_at = window->stale_at(look);
        window->is_stale = stale_at && *stale_at <= std::chrono::steady_clock::now();
        const bool shown = window->is_mapped() && look.visible && window->output != nullptr &&
                           !window->is_withheld();
        if (!shown && window->shown) {
            window->dismiss_popups();
        }
        window->shown = shown;
        const bool is_present = shown && !look.ends_transparent;
        if (!std::exchange(window->is_present, is_present) && is_present) {
            arrivals.push_back(window.get());
        }
    }
    return arrivals;
}

std::vector<FocusCandidate> focus_candidates(const WindowStack& windows, const Policy& policy) {
    std::vector<FocusCandidate> candidates;
    for (const auto& window : windows) {
        const WindowLook& look = policy.look(window->id());
        candidates.push_back({.id = window->id(),
                              .output = window->output,
                              .z = window->z,
                              .shown = window->is_present,
                              .takes_input = look.input,
                              .takes_focus = window->takes_focus(),
                              .takes_focus_by_appearing = look.take_focus && !window->is_held_back,
                              .holds_focus = window->holds_focus(),
                              .modal = look.modal,
                              .locked = look.locked,
                              .is_overlay = !look.modal && window->parent() == nullptr &&
                                            !takes_all_of_its_output(*window)});
    }
    return candidates;
}

Rooms place_windows(const WindowStack& windows, const Policy& policy, const Window* focused) {
    Rooms rooms;
    // Panels take their room before others get theirs, but from a locked window only a locked
    // panel above it does.
    const auto turn_of = [&](const Window& window) {
        return policy.look(window.id()).locked ? 0 : window.reserves_room() ? 1 : 2;
    };
    for (const int turn : {0, 1, 2}) {
        for (auto at = windows.rbegin(); at != windows.rend(); ++at) {
            Window& window = **at;
            if (turn_of(window) == turn) {
                const auto [room, is_new] = rooms.try_emplace(window.output);
                if (is_new) {
                    room->second = all_of(window.output);
                }
                window.arrange(policy.look(window.id()), room->second, &window == focused);
            }
        }
    }
    return rooms;
}

void place_newcomer(Window& window, const Policy& policy, const OutputList& outputs,
                    WhenOutputIsAbsent when_absent, const Rooms& rooms) {
    const WindowLook& look = policy.look(window.id());
    const OutputClaims claims{look.output, window.wanted_output()};
    const bool follows_parent =
        window.parent() != nullptr && !look.locked && !claims.ruled && claims.wanted == nullptr;
    window.output =
        follows_parent ? window.parent()->output : output_for(window, claims, outputs, when_absent);
    const auto left = rooms.find(window.output);
    Room room = left != rooms.end() && !look.locked ? left->second : all_of(window.output);
    window.arrange(look, room, false);
}

} // namespace scrim
