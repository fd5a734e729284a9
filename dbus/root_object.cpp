#include "dbus/root_object.hpp"

#include "build_config.hpp"
#include "dbus/errors.hpp"
#include "dbus/names.hpp"
#include "filters/base/owned.hpp"
#include "filters/base/text.hpp"

#include <algorithm>

namespace scrim::bus {

namespace {

bool holds(const Request& request) {
    const auto* set = std::get_if<SetEffect>(&request);
    return set != nullptr && set->hold;
}

/// A std::function must be able to copy what it holds.
template <typename... Results>
std::shared_ptr<sdbus::Result<Results...>> kept(sdbus::Result<Results...>& result) {
    return std::make_shared<sdbus::Result<Results...>>(std::move(result));
}

} // namespace

RootObject::RootObject(const Connection& connection, Context context)
    : AdaptorInterfaces(*connection, sdbus::ObjectPath{root_path}), bus_(connection.raw()),
      context_(std::move(context)) {
    registerAdaptor();
}

RootObject::~RootObject() {
    unregisterAdaptor();
}

void RootObject::ask(std::function<void(const IncomingCall&)> answer) {
    const IncomingCall call(sd_bus_get_current_message(bus_));
    if (call.wants_reply()) {
        refusing_errors(call, [&] {
            context_.queue(call, true, [this, call, answer = std::move(answer)] {
                refusing_errors(call, [&] { answer(call); });
                context_.finished(call, false);
            });
        });
    }
}

void RootObject::change(Start start, std::function<void(const Matched&)> answer) {
    const IncomingCall call(sd_bus_get_current_message(bus_));
    // The queue alone owns this, since a change can outlast the connection.
    const auto end = std::make_shared<Control::Done>(
        [this, call, answer = std::move(answer)](const Control::Result& result) {
            refusing_errors(call, [&] {
                if (result.error) {
                    std::rethrow_exception(result.error);
                }
                answer(result.matched);
            });
            context_.finished(call, true);
        });
    const auto begin = [end, start = std::move(start), caller = call.caller()] {
        try {
            start(caller, [alive = std::weak_ptr(end)](const Control::Result& result) {
                if (const auto still = alive.lock()) {
                    (*still)(result);
                }
            });
        } catch (...) {
            (*end)({.error = std::current_exception()});
        }
    };
    refusing_errors(call, [&] { context_.queue(call, false, begin); });
}

RootObject::Start RootObject::applying(std::function<std::vector<Request>()> read_requests) {
    return [this, read = std::move(read_requests)](const std::string& caller, Control::Done done) {
        std::vector<Request> requests = read();
        if (std::ranges::any_of(requests, holds)) {
            context_.holders.insert(caller);
        }
        context_.control.apply(std::move(requests), caller, std::move(done));
    };
}

void RootObject::SetEffect(Result<std::uint32_t>&& result, std::string target, std::string slot,
                           std::string chain, Dictionary options) {
    change(applying([=] { return std::vector{set_request(target, slot, chain, options)}; }),
           [reply = kept(result)](const Matched& matched) { reply->returnResults(matched.at(0)); });
}

void RootObject::GetEffect(Result<std::string>&& result, std::string target, std::string slot) {
    ask([this, target, slot, reply = kept(result)](const IncomingCall&) {
        reply->returnResults(valid_utf8(context_.control.effect(target, slot)));
    });
}

void RootObject::ClearEffect(Result<>&& result, std::string target, std::string slot,
                             Dictionary options) {
    change(applying([=] { return std::vector{clear_request(target, slot, options)}; }),
           [reply = kept(result)](const Matched&) { reply->returnResults(); });
}

void RootObject::ConfigureWindow(Result<std::uint32_t>&& result, std::string target,
                                 Dictionary properties, Dictionary options) {
    change(applying([=] { return std::vector{configure_request(target, properties, options)}; }),
           [reply = kept(result)](const Matched& matched) { reply->returnResults(matched.at(0)); });
}

void RootObject::ApplyBatch(Result<Matched>&& result, std::vector<BatchCall> calls) {
    change(applying([calls = std::move(calls)] { return batch_requests(calls); }),
           [reply = kept(result)](const Matched& matched) { reply->returnResults(matched); });
}

void RootObject::ListWindows(Result<Dictionaries>&& /*result*/) {
    ask([this](const IncomingCall& call) { call.reply(context_.control.windows()); });
}

void RootObject::ListOutputs(Result<Dictionaries>&& /*result*/) {
    ask([this](const IncomingCall& call) { call.reply(context_.control.outputs()); });
}

void RootObject::ListFilters(Result<Dictionaries, Presets>&& result) {
    ask([this, reply = kept(result)](const IncomingCall&) {
        if (!filters_) {
            const Catalogue& catalogue = context_.control.catalogue();
            filters_.emplace(describe_filters(catalogue), describe_presets(catalogue));
        }
        reply->returnResults(filters_->first, filters_->second);
    });
}

void RootObject::GetStats(Result<Dictionaries>&& /*result*/) {
    ask([this](const IncomingCall& call) { call.reply(context_.control.stats()); });
}

void RootObject::Explain(Result<std::string>&& result, std::string output) {
    ask([this, output, reply = kept(result)](const IncomingCall&) {
        reply->returnResults(valid_utf8(context_.control.explain(output)));
    });
}

void RootObject::Screenshot(Result<sdbus::UnixFd, std::uint32_t, std::uint32_t>&& result,
                            std::string output, Dictionary options) {
    ask([this, output, options, reply = kept(result)](const IncomingCall&) {
        const Picture picture = context_.control.screenshot(output, wants_unfiltered(options));
        reply->returnResults(context_.screenshots.share(picture),
                             static_cast<std::uint32_t>(picture.width),
                             static_cast<std::uint32_t>(picture.height));
    });
}

void RootObject::ScreenshotWindow(Result<sdbus::UnixFd, std::uint32_t, std::uint32_t>&& result,
                                  std::string target, Dictionary options) {
    ask([this, target, options, reply = kept(result)](const IncomingCall&) {
        const Picture picture =
            context_.control.screenshot_window(target, wants_unfiltered(options));
        reply->returnResults(context_.screenshots.share(picture),
                             static_cast<std::uint32_t>(picture.width),
                             static_cast<std::uint32_t>(picture.height));
    });
}

void RootObject::Reload(Result<>&& result) {
    change([this](const std::string&,
                  Control::Done done) { context_.control.reload(std::move(done)); },
           [reply = kept(result)](const Matched&) { reply->returnResults(); });
}

void RootObject::GrabKeys(Result<>&& result, std::vector<std::string> keys) {
    change(
        [this, keys = std::move(keys)](const std::string& caller, const Control::Done& done) {
            context_.control.grab_keys(keys, caller);
            context_.holders.insert(caller);
            done({});
        },
        [reply = kept(result)](const Matched&) { reply->returnResults(); });
}

void RootObject::ReleaseKeys(Result<>&& result) {
    change(
        [this](const std::string& caller, const Control::Done& done) {
            context_.control.release_keys(caller);
            done({});
        },
        [reply = kept(result)](const Matched&) { reply->returnResults(); });
}

void RootObject::send_key(const std::string& caller, const std::string& key, bool pressed) {
    sd_bus_message* made = nullptr;
    checked(sd_bus_message_new_signal(bus_, &made, root_path, service_name, "Key"));
    const Owned<sd_bus_message, sd_bus_message_unref> signal(made);
    checked(sd_bus_message_set_destination(made, caller.c_str()));
    checked(sd_bus_message_append(made, "sb", key.c_str(), pressed ? 1 : 0));
    checked(sd_bus_send(bus_, made, nullptr));
}

std::string RootObject::Version() {
    return SCRIM_VERSION;
}

} // namespace scrim::bus
