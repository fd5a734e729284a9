#include "control/change.hpp"

#include "control/limits.hpp"
#include "filters/base/error.hpp"
#include "filters/chain/scanner.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

Change begin_change(const std::string& target, const Timing& timing) {
    if (timing.duration.count() < 0) {
        throw Error(ErrorKind::InvalidArgument, "the duration is negative");
    }
    if (timing.duration > longest_transition) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("a duration of {} ms is over the limit of {} s",
                                timing.duration.count(), longest_transition.count()));
    }
    return {.target = RuleTarget::parse(target),
            .duration = timing.duration,
            .easing = Easing::parse(timing.easing.empty() ? Timing{}.easing : timing.easing)};
}

void check_regions(const std::vector<Box>& regions, const RuleTarget& target) {
    if (!regions.empty() && !target.is_output()) {
        throw Error(ErrorKind::InvalidArgument, "regions apply only to an output's content");
    }
    if (regions.size() > most_regions) {
        throw Error(ErrorKind::LimitExceeded, fmt::format("{} regions are over the limit of {}",
                                                          regions.size(), most_regions));
    }
    for (const Box& region : regions) {
        to_whole("region's x", std::int64_t{region.x}, coordinate_range);
        to_whole("region's y", std::int64_t{region.y}, coordinate_range);
        to_whole("region's width", std::int64_t{region.width}, size_range);
        to_whole("region's height", std::int64_t{region.height}, size_range);
    }
}

const Key& key_for_a_call(const std::string& name) {
    const Key* const key = find_key(window_keys(), name);
    if (key != nullptr && key->calls_set()) {
        return *key;
    }
    if (key != nullptr && key->file_sets() && key->member.is_of<WindowLook>()) {
        throw Error(ErrorKind::Denied, "only the configuration can set " + in_quotes(name));
    }
    const std::string hint =
        suggestion_or_list(folded(name), names_of(window_keys(), &Key::calls_set));
    throw Error(ErrorKind::InvalidArgument,
                fmt::format("unknown window key {}{}", in_quotes(name), hint));
}

bool means_unset(const KeyValue& value) {
    const auto* text = std::get_if<std::string>(&value);
    return text != nullptr && (text->empty() || folded(*text) == "unset");
}

Change check(const SetEffect& request, const Catalogue& catalogue) {
    Change change = begin_change(request.target, request.timing);
    const Key& slot = change.target.slot(request.slot);
    check_regions(request.regions, change.target);
    Place place = slot.type.place;
    if (change.target.is_output()) {
        place = request.regions.empty() ? Place::Output : Place::OutputRegions;
    }
    change.edits.push_back({&slot, parsed_chain(catalogue, request.chain, place, request.regions)});
    return change;
}

Change check(const ClearEffect& request, const Catalogue& /*catalogue*/) {
    Change change = begin_change(request.target, request.timing);
    if (!request.slot.empty()) {
        change.edits = {{&change.target.slot(request.slot)}};
    } else {
        for (const Key* slot : change.target.slots()) {
            change.edits.push_back({slot});
        }
    }
    return change;
}

Change check(const ConfigureWindow& request, const Catalogue& catalogue) {
    Change change = begin_change(request.target, request.timing);
    if (change.target.is_output()) {
        throw Error(
            ErrorKind::InvalidTarget,
            fmt::format("target {}: window keys need an app:, layer:, window: or match: target",
                        in_quotes(request.target)));
    }
    for (const auto& [name, value] : request.keys) {
        const Key& key = key_for_a_call(name);
        KeyState state = means_unset(value) ? KeyState() : key.type.read(name, value);
        if (key.member.is_of<Change>()) {
            key.member.put(change, state);
        } else {
            change.edits.push_back(
                {&key, with_chain_parsed(std::move(state), catalogue, key.type.place)});
        }
    }
    return change;
}

} // namespace

bool Change::only_removes() const {
    return std::ranges::none_of(edits, is_set, &Edit::state);
}

Change check_request(const Request& request, const std::string& caller,
                     const Catalogue& catalogue) {
    Change change = std::visit([&](const auto& kind) { return check(kind, catalogue); }, request);
    if (const auto* set = std::get_if<SetEffect>(&request); set != nullptr && set->hold) {
        change.holder = caller;
    }
    return change;
}

} // namespace scrim
