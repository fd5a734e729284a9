#include "dbus/incoming_call.hpp"

#include "filters/base/owned.hpp"
#include "filters/base/text.hpp"

#include <array>

namespace scrim::bus {

namespace {

template <typename Sent, typename Held>
void append_number(sd_bus_message* message, char type, const KeyValue& value) {
    const Held* const held = std::get_if<Held>(&value);
    const auto number = static_cast<Sent>(held != nullptr ? *held : Held{});
    checked(sd_bus_message_append_basic(message, type, &number));
}

void append_plain(sd_bus_message* message, char type, const KeyValue& value) {
    switch (type) {
    case 'b':
        return append_number<int, bool>(message, type, value);
    case 'i':
    case 'u':
        return append_number<std::uint32_t, std::int64_t>(message, type, value);
    case 'x':
    case 't':
        return append_number<std::uint64_t, std::int64_t>(message, type, value);
    case 'd':
        return append_number<double, double>(message, type, value);
    default:
        const auto* text = std::get_if<std::string>(&value);
        checked(sd_bus_message_append_basic(message, type,
                                            valid_utf8(text != nullptr ? *text : "").c_str()));
    }
}

void append_record(sd_bus_message* message, const Record& record) {
    constexpr std::array types{'b', 'x', 'd', 's'}; // In the order of KeyValue.
    for (const auto& entry : record) {
        append_container(message, 'e', "sv", [&] {
            checked(sd_bus_message_append_basic(message, 's', entry.first.c_str()));
            append_variant(message, types.at(entry.second.index()), entry.second);
        });
    }
}

} // namespace

void append_variant(sd_bus_message* message, char type, const KeyValue& value) {
    const std::array signature{type, '\0'};
    append_container(message, 'v', signature.data(), [&] { append_plain(message, type, value); });
}

std::string IncomingCall::caller() const {
    const char* sender = sd_bus_message_get_sender(message_.get());
    return sender != nullptr ? sender : "";
}

void IncomingCall::reply(const std::function<void(sd_bus_message*)>& fill) const {
    sd_bus_message* made = nullptr;
    checked(sd_bus_message_new_method_return(message_.get(), &made));
    const Owned<sd_bus_message, sd_bus_message_unref> answer(made);
    fill(made);
    checked(sd_bus_send(nullptr, made, nullptr));
}

void IncomingCall::reply(const std::vector<Record>& records) const {
    reply([&](sd_bus_message* answer) {
        append_container(answer, 'a', "a{sv}", [&] {
            for (const Record& record : records) {
                append_container(answer, 'a', "{sv}", [&] { append_record(answer, record); });
            }
        });
    });
}

void IncomingCall::refuse(const sdbus::Error& error) const {
    sd_bus_reply_method_errorf(message_.get(), error.getName().c_str(), "%s",
                               error.getMessage().c_str());
}

} // namespace scrim::bus
