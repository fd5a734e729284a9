#include "dbus/root_object.hpp"

#include "build_config.hpp"
#include "dbus/errors.hpp"
#include "dbus/names.hpp"
#include "filters/base/text.hpp"

#include <algorithm>

namespace scrim::bus {

namespace {

bool holds(const Request& request) {
    const auto* set = std::get_if<SetEffect>(&request);
    return set != nullptr && set->hold;
}

} // namespace

RootObject::RootObject(const Connection& connection, Context context)
    : AdaptorInterfaces(*connection, sdbus::ObjectPath{root_path}), bus_(connection.raw()),
      context_(context) {
    registerAdaptor();
}

RootObject::~RootObject() {
    unregisterAdaptor();
}

std::vector<std::uint32_t> RootObject::apply(const std::vector<Request>& requests) {
    const char* sender = sd_bus_message_get_sender(sd_bus_get_current_message(bus_));
    const std::string caller = sender != nullptr ? sender : "";
    std::vector<std::uint32_t> matched = context_.control.apply(requests, caller);
    context_.state_changed = true;
    if (std::ranges::any_of(requests, holds)) {
        context_.holders.insert(caller);
    }
    return matched;
}

std::uint32_t RootObject::SetEffect(const std::string& target, const std::string& slot,
                                    const std::string& chain, const Dictionary& options) {
    return answering_errors(
        [&] { return apply({set_request(target, slot, chain, options)}).at(0); });
}

std::string RootObject::GetEffect(const std::string& target, const std::string& slot) {
    return answering_errors([&] { return valid_utf8(context_.control.effect(target, slot)); });
}

void RootObject::ClearEffect(const std::string& target, const std::string& slot,
                             const Dictionary& options) {
    answering_errors([&] { apply({clear_request(target, slot, options)}); });
}

std::uint32_t RootObject::ConfigureWindow(const std::string& target, const Dictionary& properties,
                                          const Dictionary& options) {
    return answering_errors(
        [&] { return apply({configure_request(target, properties, options)}).at(0); });
}

std::vector<std::uint32_t> RootObject::ApplyBatch(const std::vector<BatchCall>& calls) {
    return answering_errors([&] { return apply(batch_requests(calls)); });
}

std::vector<Dictionary> RootObject::ListWindows() {
    return answering_errors([&] { return to_dictionaries(context_.control.windows()); });
}

std::vector<Dictionary> RootObject::ListOutputs() {
    return answering_errors([&] { return to_dictionaries(context_.control.outputs()); });
}

std::tuple<std::vector<Dictionary>, std::map<std::string, std::string>> RootObject::ListFilters() {
    return answering_errors([&] {
        const Catalogue& catalogue = context_.control.catalogue();
        return std::tuple(describe_filters(catalogue), describe_presets(catalogue));
    });
}

std::vector<Dictionary> RootObject::GetStats() {
    return answering_errors([&] { return to_dictionaries(context_.control.stats()); });
}

std::string RootObject::Explain(const std::string& output) {
    return answering_errors([&] { return valid_utf8(context_.control.explain(output)); });
}

std::tuple<sdbus::UnixFd, std::uint32_t, std::uint32_t>
RootObject::Screenshot(const std::string& output, const Dictionary& options) {
    return answering_errors([&] {
        const Picture picture = context_.control.screenshot(output, wants_unfiltered(options));
        return std::tuple(context_.screenshots.share(picture),
                          static_cast<std::uint32_t>(picture.width),
                          static_cast<std::uint32_t>(picture.height));
    });
}

void RootObject::Reload() {
    answering_errors([&] { context_.control.reload(); });
    context_.state_changed = true;
}

std::string RootObject::Version() {
    return SCRIM_VERSION;
}

} // namespace scrim::bus
