#pragma once

#include "compositor/base/log.hpp"
#include "compositor/shell/layout.hpp"
#include "compositor/shell/locked_windows.hpp"
#include "compositor/shell/typing.hpp"

namespace scrim {

/// A surface with no window, such as a drag icon, at a point of the layout.
struct Overlay {
    wlr_surface* surface;
    Point position;
    bool takes_input = false;
    bool operator==(const Overlay&) const = default;
};

/// Holds the outputs, the windows and the policy, and has the windows arranged when any changes.
class Desktop {
public:
    Desktop(wl_event_loop* loop, Configuration configuration,
            WhenOutputIsAbsent when_output_is_absent);

    Policy& policy() { return policy_; }
    const Policy& policy() const { return policy_; }
    const Settings& settings() const { return policy_.configuration().settings; }
    /// Throws Error, after it has done all the rest, if a display refuses its rule.
    void reconfigure(ParsedConfiguration configuration);

    const OutputList& outputs() const { return outputs_; }
    void add(std::unique_ptr<Output> output);
    void remove(Output& output);

    /// Bottom first, as of the last `arrange_now`. Unmapped ones are among them.
    const WindowStack& windows() const { return windows_; }
    Window* window(WindowId id) const;
    void add(std::unique_ptr<Window> window);
    void remove(Window& window);
    /// Matches it against the rules anew.
    void identify(Window& window);
    /// At once, so that its first configure already has the right size.
    void give_first_size(Window& window);
    /// To the top of its equals, with its dialogs. Not from under a modal.
    void raise(Window& window);

    Window* focused() const { return focused_; }
    /// A user or a caller chose it. Nothing happens if it may not have the keyboard.
    void focus(Window& window);
    void give_up_focus(const Window& window);
    void note_key() { focus_.note_typing(); }
    Typing& typing() { return typing_; }
    /// False while the user types into the window of another, who has not launched this one.
    bool may_interrupt(const Window& window) const;
    /// It is under a modal, or has `input = false`.
    bool is_barred(const Window& window) const { return focus_.is_barred(window.id()); }
    /// Some of it shows on a lit output, if only through glass.
    bool is_seen(const Window& window) const;

    const std::vector<Overlay>& overlays() const { return overlays_; }
    /// With no position, takes it away.
    void set_overlay(wlr_surface& surface, std::optional<Point> position, bool takes_input = false);

    /// Something changed that may move, hide or restack windows. It is dealt with by `arrange_now`,
    /// soon.
    void rearrange();
    void arrange_now();
    /// Moves transitions on to now, and arranges the windows. It asks for no frame: during a
    /// transition each output keeps its own pace.
    void advance();

    struct {
        wl_signal arranged;
        wl_signal committed; ///< A shown surface has, so what is under a point may differ.
        wl_signal outputs_changed;
        wl_signal reconfigured;
        wl_signal responding_changed;
        wl_signal transition_ended; ///< EndedTransition
        wl_signal quality_changed;  ///< Output
    } events{};

private:
    bool is_crowded() const;
    /// Puts those that may not interrupt the user's typing under the window that it goes to.
    void hold_back_intruders(const std::vector<Window*>& arrivals);
    void report_unmatched(const Window& window);

    Policy policy_;
    WhenOutputIsAbsent when_output_is_absent_;
    OutputList outputs_;
    WindowStack windows_;
    Rooms rooms_; ///< As of the last `arrange_now`.
    LockOrder lock_order_;
    std::vector<Overlay> overlays_;
    Focus focus_;
    Window* focused_ = nullptr;
    Typing typing_;
    LogOnce log_once_;
    std::uint64_t raises_ = 0;
    bool needs_arranging_ = false;
    Deferred arrange_soon_;
    Timer arrange_crowd_;
    Timer transition_tick_; ///< Ends transitions even when no output draws.
};

} // namespace scrim
