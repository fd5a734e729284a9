#include "compositor/protocols/output_management.hpp"

namespace scrim {
namespace {

wlr::OutputChange change_for(const wlr_output_head_v1_state& head) {
    if (!head.enabled) {
        return {.enabled = false};
    }
    const Size custom{head.custom_mode.width, head.custom_mode.height};
    return {.enabled = true,
            .mode = head.mode,
            .custom_size = Box::of(custom).empty() ? std::nullopt : std::optional(custom),
            .custom_millihertz = head.custom_mode.refresh,
            .transform = static_cast<Transform>(head.transform),
            .scale = head.scale};
}

} // namespace

OutputManagement::OutputManagement(wl_event_loop* loop, wl_display* display, Desktop& desktop,
                                   int longest_side)
    : desktop_(desktop), longest_side_(longest_side),
      manager_(*wlr_output_manager_v1_create(display)),
      power_manager_(*wlr_output_power_manager_v1_create(display)), locked_outputs_(loop, desktop),
      publish_soon_(loop, [this] { publish(); }) {
    listeners_.on(desktop.events.outputs_changed, [this] { publish_soon_.request(); });
    listeners_.on<wlr_output_configuration_v1>(manager_.events.apply,
                                               [this](auto& request) { answer(request, true); });
    listeners_.on<wlr_output_configuration_v1>(manager_.events.test,
                                               [this](auto& request) { answer(request, false); });
    listeners_.on<wlr_output_power_v1_set_mode_event>(
        power_manager_.events.set_mode, [this](const auto& event) { set_power(event); });
}

void OutputManagement::set_power(const wlr_output_power_v1_set_mode_event& event) {
    Output* output = desktop_.outputs().of(event.output);
    const bool on = event.mode == ZWLR_OUTPUT_POWER_V1_MODE_ON;
    if (output == nullptr) {
        return;
    }
    if (on || locked_outputs_.permits(*output, {.enabled = false})) {
        locked_outputs_.remember(*output);
        output->set_power(on);
        return;
    }
    for (const auto* control : wlr::items_of<wlr_output_power_v1>(power_manager_.output_powers)) {
        if (control->output == event.output) {
            zwlr_output_power_v1_send_failed(control->resource);
        }
    }
}

void OutputManagement::publish() {
    // From 0.18 on, wlroots aborts if an output with no fixed mode comes on for a client that has
    // only known it off. So such a head goes, and comes anew.
    const std::vector<wlr_output_head_v1*> known =
        wlr::items_of<wlr_output_head_v1>(manager_.heads);
    const auto comes_on = [&](const Output& output) {
        return output.in_use() && output.device().current_mode == nullptr &&
               std::ranges::any_of(known, [&](const wlr_output_head_v1* head) {
                   return head->state.output == &output.device() && !head->state.enabled;
               });
    };
    std::vector<const Output*> all;
    std::vector<const Output*> steady;
    for (const auto& output : desktop_.outputs()) {
        all.push_back(output.get());
        if (!comes_on(*output)) {
            steady.push_back(output.get());
        }
    }
    if (steady != all) {
        publish(steady);
    }
    publish(all);
}

void OutputManagement::publish(const std::vector<const Output*>& outputs) {
    wlr_output_configuration_v1* current = wlr_output_configuration_v1_create();
    for (const Output* output : outputs) {
        wlr_output_head_v1_state& head =
            wlr_output_configuration_head_v1_create(current, &output->device())->state;
        head.enabled = output->in_use();
        head.x = output->box().x;
        head.y = output->box().y;
    }
    wlr_output_manager_v1_set_configuration(&manager_, current);
}

bool OutputManagement::accepts(const wlr_output_head_v1_state& head) const {
    const auto near = [](int value) {
        return value > -largest_coordinate && value < largest_coordinate;
    };
    const bool is_sane =
        head.scale >= 0.25 && head.scale <= 8 && near(head.x) && near(head.y) &&
        std::max(head.custom_mode.width, head.custom_mode.height) <= longest_side_ &&
        (head.custom_mode.refresh == 0 ||
         (head.custom_mode.refresh >= 1000 && head.custom_mode.refresh <= 1000000));
    const Output* output = desktop_.outputs().of(head.output);
    return output != nullptr && (is_sane || !head.enabled) &&
           locked_outputs_.permits(*output, change_for(head)) &&
           wlr::commit(*head.output, change_for(head), true);
}

void OutputManagement::answer(wlr_output_configuration_v1& request, bool apply) {
    const Owned<wlr_output_configuration_v1, wlr_output_configuration_v1_destroy> owned(&request);
    const auto heads = wlr::items_of<wlr_output_configuration_head_v1>(request.heads);
    bool ok = std::all_of(heads.begin(), heads.end(),
                          [&](const auto* head) { return accepts(head->state); });
    for (const auto* head : heads) {
        if (const wlr_output_head_v1_state& state = head->state; ok && apply) {
            Output& output = *desktop_.outputs().of(state.output);
            locked_outputs_.remember(output);
            ok = output.change(change_for(state), Point{1.0 * state.x, 1.0 * state.y});
        }
    }
    ok ? wlr_output_configuration_v1_send_succeeded(&request)
       : wlr_output_configuration_v1_send_failed(&request);
}

} // namespace scrim
