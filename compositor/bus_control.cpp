#include "compositor/bus_control.hpp"

#include "compositor/shell/mirrors.hpp"
#include "compositor/shell/window_screenshot.hpp"
#include "control/display_formats.hpp"
#include "control/value_formats.hpp"
#include "filters/base/hash.hpp"
#include "filters/base/text.hpp"

#include <fmt/format.h>

#include <cmath>

namespace scrim {
namespace {

template <typename Whole>
KeyValue whole(Whole value) {
    return static_cast<std::int64_t>(value);
}

/// Cheaper to make than a Record, which matters where it is made for every window.
using Values = std::vector<std::pair<const char*, KeyValue>>;

std::uint64_t stamp_of(const Values& values, std::uint64_t revision) {
    Hash hash;
    for (const auto& [name, value] : values) {
        hash.add(std::hash<KeyValue>()(value));
    }
    return hash.add(revision).value();
}

/// A window's values that only the compositor knows.
Values actual_values(const Window& window, const Desktop& desktop) {
    const WindowIdentity identity = window.identity();
    const Box bounds = window.bounds();
    return {
        {"id", whole(window.id())},
        {"pid", whole(identity.client.process)},
        {"user", whole(identity.client.user)},
        {"app-id", identity.app_id},
        {"title", identity.title},
        {"namespace", identity.layer_namespace},
        {"content-type", std::string(content_type_of(window.surface()))},
        {"output", window.output != nullptr ? window.output->name() : ""},
        {"x", whole(bounds.x)},
        {"y", whole(bounds.y)},
        {"width", whole(bounds.width)},
        {"height", whole(bounds.height)},
        {"z", whole(window.z)},
        {"plane", window.output != nullptr && window.output->presenter().has_on_plane(window.id())},
        {"occluded", !desktop.is_seen(window)},
        {"stale", window.is_stale},
        {"responding", window.is_responding},
        {"focus", desktop.focused() == &window}};
}

/// Likewise for an output.
Record actual_values(const Output& output) {
    const wlr_output& device = output.device();
    const Box box = output.box();
    OutputMode mode{{device.width, device.height}};
    if (device.refresh > 0) {
        mode.hertz = device.refresh / 1000.0;
    }
    return {{"name", output.name()},
            {"enabled", device.enabled},
            {"mode", to_string(mode)},
            {"format", format_name(device.render_format)},
            {"transform", std::string(transform_names.at(device.transform))},
            {"scale", key_named(output_keys(), "scale").type.show(output.scale())},
            {"x", whole(box.x)},
            {"y", whole(box.y)},
            {"width", whole(box.width)},
            {"height", whole(box.height)}};
}

} // namespace

BusControl::BusControl(Server& server, Precompiler& precompiler, Reloader& reloader,
                       const StallMeter& stall_meter)
    : server_(server), desktop_(server.desktop()), precompiler_(precompiler), reloader_(reloader),
      stall_meter_(stall_meter), preparer_(server, precompiler, [this](const CheckedBatch& batch) {
          return carry_out(batch);
      }) {}

std::vector<std::uint32_t> BusControl::carry_out(const CheckedBatch& batch) {
    desktop_.advance();
    const Outcome outcome = desktop_.policy().apply(batch, std::chrono::steady_clock::now());
    desktop_.rearrange();
    for (const WindowId id : outcome.unfocus) {
        desktop_.give_up_focus(*desktop_.window(id));
    }
    if (outcome.focus) {
        desktop_.arrange_now(); // The same call may have ended a modal.
        desktop_.raise(*desktop_.window(*outcome.focus));
        desktop_.focus(*desktop_.window(*outcome.focus));
    }
    for (const WindowId id : outcome.close) {
        if (Window* window = desktop_.window(id)) {
            window->close();
        }
    }
    desktop_.arrange_now();
    return outcome.matched;
}

void BusControl::release(const std::string& caller) {
    preparer_.give_up(caller);
    server_.seat().keyboards().forget(caller);
    desktop_.policy().release(caller, std::chrono::steady_clock::now());
    desktop_.rearrange();
}

std::string BusControl::effect(const std::string& target, const std::string& slot) const {
    return desktop_.policy().effect_text(target, slot);
}

std::vector<Record> BusControl::windows() const {
    server_.liveness().ping_soon();
    desktop_.arrange_now();
    server_.composer().note_occlusion();
    std::vector<Record> records;
    for (const auto& window : desktop_.windows()) {
        if (window->is_mapped()) {
            records.push_back(stamped_record(*window).record);
        }
    }
    return records;
}

std::vector<Control::Stamp> BusControl::window_stamps() const {
    desktop_.arrange_now();
    std::vector<Stamp> stamps;
    for (const auto& window : desktop_.windows()) {
        if (window->is_mapped()) {
            stamps.emplace_back(window->id(), stamp_of(actual_values(*window, desktop_),
                                                       desktop_.policy().revision(window->id())));
        }
    }
    return stamps;
}

std::optional<Control::StampedRecord> BusControl::window(std::uint64_t id) const {
    const Window* window = desktop_.window(id);
    if (window == nullptr || !window->is_mapped()) {
        return std::nullopt;
    }
    return stamped_record(*window);
}

Control::StampedRecord BusControl::stamped_record(const Window& window) const {
    const Values values = actual_values(window, desktop_);
    Record record(values.begin(), values.end());
    record.merge(desktop_.policy().record(window.id()));
    return {stamp_of(values, desktop_.policy().revision(window.id())), std::move(record)};
}

std::vector<Record> BusControl::outputs() const {
    std::vector<Record> records;
    for (const auto& output : desktop_.outputs()) {
        Record& record = records.emplace_back(actual_values(*output));
        record["idle-inhibited"] =
            server_.idle_inhibitors().keep_lit(source_of(*output, desktop_.outputs()));
        record["content"] = effect("output:" + output->name(), "content");
        record.merge(record_of(output->rule()));
    }
    return records;
}

std::vector<Record> BusControl::stats() const {
    std::vector<Record> records;
    for (const auto& output : desktop_.outputs()) {
        const Presenter& presenter = output->presenter();
        const Cost cost = cost_of(presenter.statistics().last_plan);
        records.push_back(
            {{"name", output->name()},
             {"frames", presenter.statistics().frames},
             {"missed-frames", presenter.missed_frames()},
             {"passes", cost.passes},
             {"draws", cost.draws},
             {"pixels-shaded", cost.pixels_shaded},
             {"bytes-moved", cost.bytes_moved},
             {"tile-bytes-moved", cost.tile_bytes_moved},
             {"direct-scan-out", presenter.statistics().scanned_out},
             {"planes", whole(presenter.statistics().planes)},
             {"quality-steps-down", whole(output->presenter().budget().level())},
             {"texture-bytes",
              presenter.renderer().texture_bytes() + server_.fades().bytes_on(*output)},
             {"effects-bypassed", whole(presenter.renderer().effects_bypassed())},
             {"programs-compiled", whole(server_.gpu().device().programs_compiled())},
             {"program-bytes", whole(server_.gpu().device().program_bytes())},
             {"late-compiles", presenter.renderer().late_compiles()},
             {"preparing",
              precompiler_.is_busy() || preparer_.is_reading() || reloader_.is_reading()},
             {"work", presenter.renderer().last_work()},
             {"longest-stall-ms", std::round(stall_meter_.longest().count() * 10) / 10}});
    }
    return records;
}

Output& BusControl::output_named(const std::string& name) const {
    if (Output* output = desktop_.outputs().named(name.empty() ? "*" : name)) {
        return *output;
    }
    std::vector<std::string> known;
    for (const auto& output : desktop_.outputs()) {
        known.push_back(output->name());
    }
    throw Error(ErrorKind::NotFound, name.empty()
                                         ? "no output is in use"
                                         : fmt::format("no output \"{}\" is in use{}",
                                                       printable(name), suggestion(name, known)));
}

std::string BusControl::explain(const std::string& name) const {
    const Output* chosen = name.empty() ? nullptr : &output_named(name);
    std::string text;
    for (const auto& output : desktop_.outputs()) {
        if (chosen == nullptr || chosen == output.get()) {
            const FrameStatistics& statistics = output->presenter().statistics();
            text += fmt::format("{}{}, {}x{}, frame {}\n", text.empty() ? "" : "\n", output->name(),
                                output->pixels().width, output->pixels().height, statistics.frames);
            text += scrim::explain(statistics.verdicts);
            text += statistics.scanned_out ? "a client's buffer was scanned out directly: no pass\n"
                                           : scrim::explain(statistics.last_plan);
        }
    }
    return text;
}

Picture BusControl::screenshot(const std::string& name, bool unfiltered) {
    Output& output = output_named(name);
    if (!output.device().enabled) {
        throw Error(ErrorKind::Failed, output.name() + " is switched off");
    }
    return output.presenter().screenshot(unfiltered);
}

Picture BusControl::screenshot_window(const std::string& target, bool unfiltered) {
    return screenshot_of_window(desktop_, server_.gpu(), target, unfiltered);
}

} // namespace scrim
