#include "compositor/protocols/locked_outputs.hpp"

#include "compositor/base/log.hpp"
#include "compositor/shell/mirrors.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <tuple>

namespace scrim {
namespace {

wlr::OutputChange state_of(const Output& output) {
    const wlr_output& device = output.device();
    if (!output.in_use()) {
        return {.enabled = false};
    }
    const bool custom = device.current_mode == nullptr;
    return {.enabled = true,
            .mode = device.current_mode,
            .custom_size = custom ? std::optional(Size{device.width, device.height}) : std::nullopt,
            .custom_millihertz = custom ? device.refresh : 0,
            .transform = static_cast<Transform>(device.transform),
            .scale = device.scale};
}

bool alters(const wlr::OutputChange& change, const Output& output) {
    const wlr_output& device = output.device();
    if (change.enabled == false) {
        return output.in_use();
    }
    const auto transform = static_cast<Transform>(device.transform);
    return !output.in_use() || (change.mode != nullptr && change.mode != device.current_mode) ||
           (change.custom_size && *change.custom_size != Size{device.width, device.height}) ||
           (change.custom_millihertz != 0 && change.custom_millihertz != device.refresh) ||
           change.transform.value_or(transform) != transform ||
           change.scale.value_or(device.scale) != device.scale;
}

} // namespace

LockedOutputs::LockedOutputs(wl_event_loop* loop, Desktop& desktop)
    : desktop_(desktop), restore_soon_(loop, [this] { restore(); }) {
    listeners_.on(desktop.events.arranged, [this] {
        if (!originals_.empty()) {
            restore_soon_.request();
        }
    });
    listeners_.on(desktop.events.reconfigured, [this] { follow_reload(); });
    listeners_.on(desktop.events.outputs_changed, [this] {
        std::erase_if(originals_, [this](const auto& entry) {
            return std::ranges::none_of(desktop_.outputs(), [&](const auto& output) {
                return output.get() == entry.first;
            });
        });
    });
}

const Window* LockedOutputs::locked_window_on(const Output& output) const {
    const auto would_move_there = [&](const Window& window) {
        const std::optional<std::string>& ruled = desktop_.policy().look(window.id()).output;
        if (!ruled && window.wanted_output() != nullptr) {
            return window.wanted_output() == &output.device();
        }
        // A window goes to the first output in use that its rule names.
        const auto is_named = [&](const Output& one) {
            return fnmatch(ruled.value_or("*").c_str(), one.device().name, 0) == 0;
        };
        const auto first = std::ranges::find_if(desktop_.outputs(), [&](const auto& one) {
            return (one->in_use() || one.get() == &output) && is_named(*one) &&
                   !is_mirror(*one, desktop_.outputs());
        });
        return first != desktop_.outputs().end() && first->get() == &output;
    };
    desktop_.arrange_now();
    for (const auto& window : desktop_.windows()) {
        if (window->locked_at != 0 &&
            (output.in_use() ? window->output == &source_of(output, desktop_.outputs())
                             : would_move_there(*window))) {
            return window.get();
        }
    }
    return nullptr;
}

bool LockedOutputs::permits(const Output& output, const wlr::OutputChange& change) const {
    const Window* window = alters(change, output) ? locked_window_on(output) : nullptr;
    if (window != nullptr) {
        log_line(fmt::format("a client may not change {}: window {} is locked by the configuration",
                             output.name(), window->id()));
    }
    return window == nullptr;
}

void LockedOutputs::remember(const Output& output) {
    originals_.try_emplace(&output, Original{state_of(output), output.rule()});
}

void LockedOutputs::follow_reload() {
    // A reload applies only what differs from the rule before, and leaves a client's other changes.
    for (auto& [output, original] : originals_) {
        const OutputRule before = std::exchange(original.rule, output->rule());
        const OutputRule& rule = original.rule;
        const wlr::OutputChange now = state_of(*output);
        wlr::OutputChange& state = original.state;
        if (rule.enabled != before.enabled) {
            state = now;
        }
        if (state.enabled == false) {
            continue;
        }
        if (rule.mode != before.mode || rule.modeline != before.modeline) {
            std::tie(state.mode, state.custom_size, state.custom_millihertz) =
                std::tie(now.mode, now.custom_size, now.custom_millihertz);
        }
        state.transform = rule.transform.value_or(Transform::Normal);
        state.scale = static_cast<float>(rule.scale.value_or(1));
    }
}

void LockedOutputs::restore() {
    for (const auto& output : desktop_.outputs()) {
        if (!originals_.contains(output.get()) || locked_window_on(*output) == nullptr) {
            continue;
        }
        const auto [state, rule] = originals_.extract(output.get()).mapped();
        if (alters(state, *output) || output->in_use() != output->device().enabled) {
            const Box box = output->box();
            const bool placed = output->in_use() || rule.x || rule.y;
            const Point corner = output->in_use()
                                     ? Point{1.0 * box.x, 1.0 * box.y}
                                     : Point{1.0 * rule.x.value_or(0), 1.0 * rule.y.value_or(0)};
            const bool done = output->change(state, placed ? std::optional(corner) : std::nullopt);
            log_line(fmt::format("{} {} as it is configured, for a locked window", output->name(),
                                 done ? "is put back" : "cannot be put back"));
        }
    }
}

} // namespace scrim
