#include "demo/client/controller.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <system_error>

namespace scrim::demo {
namespace {

constexpr const char* service = "org.scrim.Compositor1";
constexpr const char* object = "/org/scrim/Compositor1";
constexpr const char* owner_changes = "type='signal',sender='org.freedesktop.DBus',"
                                      "member='NameOwnerChanged',arg0='org.scrim.Compositor1'";

int checked(int result, const char* what = "cannot call the compositor") {
    if (result < 0) {
        throw std::system_error(-result, std::generic_category(), what);
    }
    return result;
}

} // namespace

Controller::Controller(const Options& options) : fade_ms_(options.fade ? 450 : 0) {
    sd_bus* bus = nullptr;
    checked(options.system_bus ? sd_bus_open_system(&bus) : sd_bus_open_user(&bus),
            options.system_bus ? "cannot reach the system bus" : "cannot reach the session bus");
    bus_.reset(bus);
    checked(sd_bus_add_match_async(bus, nullptr, owner_changes, on_new_owner, nullptr, this));
}

void Controller::update(const State& state) {
    while (checked(sd_bus_process(bus_.get(), nullptr), "lost the bus") > 0) {
    }
    const std::vector<Effect> wanted = effects_for(state);
    for (const Effect& old : effects_) {
        if (std::none_of(wanted.begin(), wanted.end(), [&](const Effect& effect) {
                return effect.target == old.target && effect.slot == old.slot;
            })) {
            clear(old);
        }
    }
    for (const Effect& effect : wanted) {
        if (std::find(effects_.begin(), effects_.end(), effect) == effects_.end()) {
            set(effect);
        }
    }
    effects_ = wanted;
    const std::vector<WindowKey> keys = keys_for(state);
    for (const WindowKey& key : keys) {
        if (std::ranges::find(keys_, key) == keys_.end()) {
            configure(key);
        }
    }
    keys_ = keys;
}

pollfd Controller::poll_request() const {
    return {.fd = sd_bus_get_fd(bus_.get()),
            .events = short(checked(sd_bus_get_events(bus_.get())))};
}

int Controller::on_reply(sd_bus_message* reply, void* self, sd_bus_error*) {
    auto& controller = *static_cast<Controller*>(self);
    --controller.unanswered_;
    const sd_bus_error* error = sd_bus_message_get_error(reply);
    if (sd_bus_error_has_name(error, SD_BUS_ERROR_NAME_HAS_NO_OWNER) ||
        sd_bus_error_has_name(error, SD_BUS_ERROR_SERVICE_UNKNOWN)) {
        controller.service_present_ = false;
    } else if (error) {
        ++controller.refusals_;
        fmt::print(stderr, "scrim-demo: {}\n", error->message ? error->message : error->name);
    }
    return 0;
}

int Controller::on_new_owner(sd_bus_message* signal, void* self, sd_bus_error*) {
    const char* owner = "";
    sd_bus_message_read(signal, "sss", nullptr, nullptr, &owner);
    auto& controller = *static_cast<Controller*>(self);
    controller.service_present_ = *owner != '\0';
    if (controller.service_present_) { // It has heard nothing yet, so say it all again.
        controller.effects_.clear();
        controller.keys_.clear();
    }
    return 0;
}

Controller::Message Controller::begin(const char* method) const {
    sd_bus_message* call = nullptr;
    checked(sd_bus_message_new_method_call(bus_.get(), &call, service, object, service, method));
    return {call, sd_bus_message_unref};
}

void Controller::send(const Message& call) {
    checked(sd_bus_call_async(bus_.get(), nullptr, call.get(), on_reply, this, 0));
    ++unanswered_;
}

void Controller::set(const Effect& effect) {
    const Message call = begin("SetEffect");
    sd_bus_message* message = call.get();
    checked(sd_bus_message_append(message, "sss", effect.target.c_str(), effect.slot.c_str(),
                                  effect.chain.c_str()));
    checked(sd_bus_message_open_container(message, 'a', "{sv}"));
    checked(
        sd_bus_message_append(message, "{sv}{sv}", "duration-ms", "u", fade_ms_, "hold", "b", 1));
    if (const auto& [x, y, width, height] = effect.region; !effect.region.empty()) {
        checked(
            sd_bus_message_append(message, "{sv}", "regions", "a(iiii)", 1, x, y, width, height));
    }
    checked(sd_bus_message_close_container(message));
    send(call);
}

void Controller::clear(const Effect& effect) {
    const Message call = begin("ClearEffect");
    checked(sd_bus_message_append(call.get(), "ssa{sv}", effect.target.c_str(), effect.slot.c_str(),
                                  1, "duration-ms", "u", fade_ms_));
    send(call);
}

void Controller::configure(const WindowKey& key) {
    const Message call = begin("ConfigureWindow");
    checked(sd_bus_message_append(call.get(), "sa{sv}a{sv}", key.target.c_str(), 1,
                                  key.name.c_str(), "s", key.value.c_str(), 1, "duration-ms", "u",
                                  fade_ms_));
    send(call);
}

} // namespace scrim::demo
