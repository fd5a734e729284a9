#include "compositor/output/output.hpp"

#include "compositor/base/log.hpp"
#include "compositor/wlr/shell.hpp"
#include "control/display_formats.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

ModeRequest request_of(const OutputRule& rule) {
    return {rule.mode, rule.modeline, rule.format.value_or(0)};
}

} // namespace

Output::Output(wlr_output& device, wlr_output_layout& layout, std::optional<Size> given_size,
               Presenter::Needs needs, std::function<void()> on_reshaped)
    : device_(device), layout_(layout), gpu_(needs.gpu), given_size_(given_size),
      presenter_(device, std::move(needs)), on_reshaped_(std::move(on_reshaped)) {
    wlr::on_reshaped(listeners, device, [this] {
        presenter_.start_afresh();
        on_reshaped_();
    });
}

Size Output::pixels() const {
    return transformed({device_.width, device_.height}, static_cast<Transform>(device_.transform));
}

Box Output::box() const {
    Box box = wlr::layout_box(layout_, device_);
    wlr_output_effective_resolution(&device_, &box.width, &box.height);
    return box;
}

std::optional<ColourDepth> Output::low_depth() const {
    const std::uint32_t fourcc =
        wlr_output_is_drm(&device_) ? device_.render_format : rule_.format.value_or(0);
    const auto* format = std::ranges::find(display_formats, fourcc, &DisplayFormat::fourcc);
    if (format == display_formats.end() || format->red_bits >= 8) {
        return std::nullopt;
    }
    return ColourDepth{format->red_bits, format->green_bits, format->blue_bits};
}

std::optional<std::string> Output::follow(const OutputRule& rule) {
    const OutputRule before = std::exchange(rule_, rule);
    presenter_.budget().set(rule.frame_budget_ms);
    presenter_.set_late_drawing(rule.late_drawing.value_or(true));
    const bool first = !std::exchange(followed_a_rule_, true);
    const bool enabled = rule.enabled.value_or(true);
    const bool switched = first || rule.enabled != before.enabled;
    // What is refused is put back in `rule_`, so that the next reload tries it again.
    std::optional<std::string> refusal;
    if (!enabled && switched && !change({.enabled = false}, {})) {
        rule_.enabled = before.enabled;
        refusal = name() + " would not switch off";
    }
    if (enabled && (switched || request_of(rule) != request_of(before))) {
        const ModeRequest given{.mode = OutputMode{given_size_.value_or(Size{})},
                                .format = rule.format.value_or(0)};
        refusal = follow_mode(first && given_size_ ? given : request_of(rule));
        if (refusal) {
            std::tie(rule_.mode, rule_.modeline, rule_.format) =
                std::tie(before.mode, before.modeline, before.format);
        }
    }
    // After the mode: a display that the boot splash left lit refuses all until it has a buffer.
    if ((first || rule.transform != before.transform || rule.scale != before.scale) &&
        !wlr::commit(device_, {.transform = rule.transform.value_or(Transform::Normal),
                               .scale = rule.scale.value_or(1)})) {
        std::tie(rule_.transform, rule_.scale) = std::tie(before.transform, before.scale);
        refusal = refusal.value_or(name() + " would not take its transform and scale");
    }
    if (!enabled) {
        return refusal;
    }
    if (switched || rule.x != before.x || rule.y != before.y ||
        in_use_ == wlr::layout_box(layout_, device_).empty()) {
        place(rule.x || rule.y
                  ? std::optional(Point{1.0 * rule.x.value_or(0), 1.0 * rule.y.value_or(0)})
                  : std::nullopt);
    }
    presenter_.start_afresh();
    return refusal;
}

std::optional<std::string> Output::follow_mode(const ModeRequest& request) {
    presenter_.leave_planes();
    if (!in_use_) {
        in_use_ = light_up(device_, gpu_, request);
        return in_use_ ? std::nullopt : std::optional(name() + " would not light up");
    }
    try {
        set_mode(device_, gpu_, request);
        return std::nullopt;
    } catch (const Error& error) {
        return error.what();
    }
}

bool Output::change(const wlr::OutputChange& change, std::optional<Point> position) {
    const bool keeps_mode = (change.mode == nullptr || change.mode == device_.current_mode) &&
                            !change.custom_size && !change.format;
    if (!keeps_mode || change.enabled == false) {
        presenter_.leave_planes();
    }
    if (!wlr::commit(device_, change)) {
        return false;
    }
    in_use_ = change.enabled.value_or(in_use_);
    place(position);
    presenter_.start_afresh();
    return true;
}

void Output::place(std::optional<Point> position) {
    if (!in_use_) {
        wlr_output_layout_remove(&layout_, &device_);
    } else if (position) {
        wlr_output_layout_add(&layout_, &device_, static_cast<int>(position->x),
                              static_cast<int>(position->y));
    } else {
        wlr_output_layout_add_auto(&layout_, &device_);
    }
    on_reshaped_();
}

void Output::set_power(bool on) {
    if (!on) {
        presenter_.leave_planes();
    }
    if (in_use_ && !wlr::commit(device_, {.enabled = on})) {
        log_line(fmt::format("{} would not switch {}", name(), on ? "on" : "off"));
    }
}

} // namespace scrim
