#include "compositor/shell/desktop.hpp"

#include "compositor/shell/mirrors.hpp"
#include "control/authority.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

// Arranging takes time for each window. Among many, doing it for each event would make opening
// them quadratic, so the events of about a frame share one arrangement.
constexpr std::size_t most_windows_arranged_for_each_event = 64;
constexpr std::chrono::milliseconds pause_between_crowd_arrangements{16};

} // namespace

Desktop::Desktop(wl_event_loop* loop, Configuration configuration,
                 WhenOutputIsAbsent when_output_is_absent)
    : policy_(std::move(configuration), [this](WindowId id) { return window(id)->bounds(); }),
      when_output_is_absent_(when_output_is_absent), arrange_soon_(loop, [this] { arrange_now(); }),
      arrange_crowd_(loop,
                     [this] {
                         arrange_now();
                         outputs_.schedule_frames();
                     }),
      transition_tick_(loop, [this] { advance(); }) {
    for (wl_signal* signal :
         {&events.arranged, &events.committed, &events.outputs_changed, &events.reconfigured,
          &events.transition_ended, &events.quality_changed, &events.responding_changed}) {
        wl_signal_init(signal);
    }
}

void Desktop::reconfigure(ParsedConfiguration configuration) {
    policy_.reconfigure(std::move(configuration));
    for (const auto& window : windows_) {
        report_unmatched(*window);
    }
    std::string refusals;
    for (const auto& output : outputs_) {
        output->presenter().configure(settings().render);
        if (const auto refusal = output->follow(policy_.output_rule(output->name()))) {
            refusals += *refusal + "; ";
        }
    }
    rearrange();
    wl_signal_emit(&events.reconfigured, nullptr);
    if (!refusals.empty()) {
        throw Error(ErrorKind::InvalidConfiguration,
                    refusals + "the rest of the configuration is in force");
    }
}

void Desktop::add(std::unique_ptr<Output> output) {
    Output& added = outputs_.add(std::move(output));
    policy_.add_output(added.name());
    added.presenter().configure(settings().render);
    added.follow(policy_.output_rule(added.name()));
}

void Desktop::remove(Output& output) {
    std::vector<Window*> windows;
    for (const auto& window : windows_) {
        window->output = window->output == &output ? nullptr : window->output;
        windows.push_back(window.get());
    }
    for (Window* window : windows) {
        window->output_gone(output.device());
    }
    policy_.remove_output(output.name());
    outputs_.remove(output);
    rearrange();
    wl_signal_emit(&events.outputs_changed, nullptr);
}

Window* Desktop::window(WindowId id) const {
    const auto found = std::ranges::find(windows_, id, &Window::id);
    return found != windows_.end() ? found->get() : nullptr;
}

void Desktop::add(std::unique_ptr<Window> window) {
    Window& added = *windows_.emplace_back(std::move(window));
    identify(added);
    added.start();
}

void Desktop::remove(Window& window) {
    focused_ = focused_ == &window ? nullptr : focused_;
    policy_.remove_window(window.id());
    std::erase_if(windows_, [&](const auto& held) { return held.get() == &window; });
    rearrange();
}

void Desktop::identify(Window& window) {
    const WindowIdentity identity = window.identity();
    window.asked_for_backdrop = identity.asks_for_backdrop;
    policy_.put_window(window.id(), identity);
    report_unmatched(window);
    rearrange();
}

void Desktop::report_unmatched(const Window& window) {
    const WindowIdentity& identity = policy_.identity(window.id());
    const unsigned user = identity.client.user;
    if (is_denied_a_lock(settings().windows, identity)) {
        log_once_(fmt::format("\"{}\" is not locked, since user {} is not trusted; to lock it, add "
                              "user = {} to its rule",
                              identity.name(), user, user));
    } else if (identity.is_impostor) {
        log_once_(fmt::format("the configuration gives \"{}\" to another user than {}, so calls "
                              "pass over that user's window; add a rule with user = {} to share "
                              "the name, or use a match: target",
                              identity.name(), user, user));
    }
}

bool Desktop::is_seen(const Window& window) const {
    return window.is_mapped() && window.output != nullptr && !window.is_covered &&
           !window.is_withheld() && policy_.look(window.id()).presence > 0 &&
           pacing_output(*window.output, outputs_) != nullptr;
}

void Desktop::give_first_size(Window& window) {
    if (is_crowded()) {
        place_newcomer(window, policy_, outputs_, when_output_is_absent_, rooms_);
    } else {
        arrange_now();
    }
}

void Desktop::raise(Window& window) {
    if (!focus_.is_under_modal(window.id())) {
        // With a gap, for a window that is held back under it.
        window.raised_at = raises_ += 2;
    }
    rearrange();
}

void Desktop::focus(Window& window) {
    arrange_now();
    if (focus_.give(window.id()) && focused_ != &window) {
        if (std::exchange(window.is_held_back, false)) {
            raise(window);
        }
        rearrange();
        arrange_now();
    }
}

void Desktop::give_up_focus(const Window& window) {
    arrange_now();
    focus_.give_up(window.id());
    rearrange();
}

void Desktop::set_overlay(wlr_surface& surface, std::optional<Point> position, bool takes_input) {
    const std::vector<Overlay> before = overlays_;
    std::erase_if(overlays_, [&](const Overlay& held) { return held.surface == &surface; });
    if (position) {
        overlays_.push_back({&surface, *position, takes_input});
    }
    if (overlays_ != before) {
        outputs_.schedule_frames();
    }
}

bool Desktop::may_interrupt(const Window& window) const {
    if (focused_ == nullptr || !focused_->is_present ||
        !typing_.is_under_way(std::chrono::steady_clock::now())) {
        return true;
    }
    const Identity& who = window.client_identity();
    const Identity& typist = focused_->client_identity();
    return may(who, action::Interrupt{typist, (window.is_invited && window.is_invited()) ||
                                                  descends_from(who.process, typist.process)});
}

void Desktop::hold_back_intruders(const std::vector<Window*>& arrivals) {
    bool restacks = false;
    for (Window* window : arrivals) {
        window->is_held_back = !may_interrupt(*window);
        window->is_invited = nullptr;
        if (window->is_held_back) {
            restacks = true;
            focused_->raised_at = std::max<std::uint64_t>(focused_->raised_at, 1);
            window->raised_at = focused_->raised_at - 1;
        }
    }
    if (restacks) {
        stack_windows(windows_, policy_, outputs_, when_output_is_absent_);
    }
}

bool Desktop::is_crowded() const {
    return windows_.size() > most_windows_arranged_for_each_event;
}

void Desktop::rearrange() {
    needs_arranging_ = true;
    if (is_crowded()) {
        arrange_crowd_.start(pause_between_crowd_arrangements);
    } else {
        arrange_soon_.request();
        outputs_.schedule_frames();
    }
}

void Desktop::advance() {
    // Too many events change this to follow each: any popup or subsurface may come or go.
    for (const auto& window : windows_) {
        if (window->asks_for_backdrop() != window->asked_for_backdrop) {
            identify(*window);
        }
    }
    if (policy_.in_transition()) {
        needs_arranging_ = true;
        for (EndedTransition& ended : policy_.advance(std::chrono::steady_clock::now())) {
            wl_signal_emit(&events.transition_ended, &ended);
        }
    }
    arrange_now();
}

void Desktop::arrange_now() {
    if (!std::exchange(needs_arranging_, false)) {
        return;
    }
    lock_order_.note_new_locks(windows_, policy_);
    stack_windows(windows_, policy_, outputs_, when_output_is_absent_);
    const auto show_and_place = [this] {
        hold_back_intruders(show_windows(windows_, policy_));
        focus_.update(focus_candidates(windows_, policy_));
        Window* const holder = focus_.holder() ? window(*focus_.holder()) : nullptr;
        if (std::exchange(focused_, holder) != holder) {
            typing_.end_run();
        }
        rooms_ = place_windows(windows_, policy_, focused_);
    };
    show_and_place();
    // Which windows overlap is known only now.
    if (mark_duplicates(windows_, policy_)) {
        show_and_place();
    }
    if (policy_.in_transition()) {
        transition_tick_.restart(std::chrono::milliseconds(50));
    }
    wl_signal_emit(&events.arranged, nullptr);
}

} // namespace scrim
