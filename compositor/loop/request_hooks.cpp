#include "compositor/loop/request_hooks.hpp"

#include "compositor/loop/clients.hpp"

// Only this header shows a resource's fields, whose layout libwayland keeps for Mesa's sake.
#include <wayland-server.h>

#include <unistd.h>

#include <cctype>

namespace scrim {
namespace {

/// Stands in for a resource's handlers for one request.
int discard_once(const void* handlers, void* target, std::uint32_t /*opcode*/,
                 const wl_message* message, wl_argument* arguments) {
    for (const char type : std::string_view(message->signature)) {
        if (type == 'h') {
            close(arguments->h);
        }
        arguments += std::isalpha(type) != 0 ? 1 : 0;
    }
    auto* resource = static_cast<wl_resource*>(target);
    wl_resource_set_implementation(resource, handlers, resource->data, resource->destroy);
    return 0;
}

} // namespace

void ClientRequest::skip() {
    is_skipped_ = true;
    wl_resource* target = resource();
    wl_resource_set_dispatcher(target, discard_once, target->object.implementation, target->data,
                               target->destroy);
}

void ClientRequest::refuse(const std::string& why) {
    skip();
    disconnect(client(), why);
}

RequestHooks::RequestHooks(wl_display* display) {
    const auto watch = [](void* self, wl_protocol_logger_type type,
                          const wl_protocol_logger_message* message) {
        if (type == WL_PROTOCOL_LOGGER_REQUEST) {
            contained([&] { static_cast<RequestHooks*>(self)->run_hooks(*message); });
        }
    };
    logger_.reset(wl_display_add_protocol_logger(display, watch, this));
}

void RequestHooks::on(std::string_view interface, std::string_view name, Hook hook) {
    entries_.push_back({interface, name, std::move(hook)});
    hooks_of_.clear();
}

void RequestHooks::run_hooks(const wl_protocol_logger_message& message) {
    ClientRequest request(message);
    const auto [hooks, is_new] = hooks_of_.try_emplace(message.message);
    if (is_new) {
        for (const Entry& entry : entries_) {
            if ((entry.interface == any || entry.interface == request.interface()) &&
                (entry.name == any || entry.name == request.name())) {
                hooks->second.push_back(&entry.hook);
            }
        }
    }
    for (const Hook* hook : hooks->second) {
        if (!request.is_skipped()) {
            (*hook)(request);
        }
    }
}

} // namespace scrim
