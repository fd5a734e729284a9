#include "tests/fuzz/wayland/loose_client.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <cctype>
#include <cstdlib>
#include <span>
#include <stdexcept>

namespace scrim::test {
namespace {

constexpr std::size_t requests_traced = 400;

std::string label_of(const LooseClient::Object* object) {
    return object == nullptr ? "null"
                             : fmt::format("{}@{}", object->interface->name,
                                           wl_proxy_get_id(object->proxy.get()));
}

/// Null if it does not exist at this version.
const wl_message* request_of(const LooseClient::Object& object, std::string_view name) {
    for (const wl_message& request :
         std::span(object.interface->methods, object.interface->method_count)) {
        if (request.name == name && std::strtoul(request.signature, nullptr, 10) <=
                                        wl_proxy_get_version(object.proxy.get())) {
            return &request;
        }
    }
    return nullptr;
}

} // namespace

Environment spoiling_freed_memory() {
    return {{"MALLOC_PERTURB_", "165"},
            {"ASAN_OPTIONS", inherited_environment()["ASAN_OPTIONS"] + ":max_free_fill_size=4096"}};
}

const wl_interface& interface_named(std::string_view name) {
    static void* const tables = dlopen(SCRIM_PROTOCOL_TABLES, RTLD_NOW);
    const std::string symbol = std::string(name) + "_interface";
    const void* found = tables != nullptr ? dlsym(tables, symbol.c_str()) : nullptr;
    if (found == nullptr) {
        throw std::logic_error("the fuzzer has no description of " + std::string(name) +
                               "; name its protocol in protocols/meson.build");
    }
    return *static_cast<const wl_interface*>(found);
}

std::string argument_types(const wl_message& message) {
    std::string types;
    for (const char* at = message.signature; *at != '\0'; ++at) {
        if (*at == '?') {
            types += static_cast<char>(std::toupper(*++at));
        } else if (std::isdigit(*at) == 0) {
            types += *at;
        }
    }
    return types;
}

LooseClient::LooseClient(const std::filesystem::path& socket, std::deque<std::string>& trace,
                         User user)
    : client_(socket, user), trace_(trace) {
    adopt(reinterpret_cast<wl_proxy*>(wl_display_get_registry(client_.display())),
          wl_registry_interface);
    roundtrip();
    roundtrip();
}

LooseClient::Object& LooseClient::adopt(wl_proxy* proxy, const wl_interface& interface) {
    Object& object = objects_.emplace_back(Object{{proxy, wl_proxy_destroy}, &interface, this});
    const auto dispatch = [](const void* data, void* /*proxy*/, std::uint32_t /*opcode*/,
                             const wl_message* event, wl_argument* arguments) {
        auto& target = *static_cast<Object*>(const_cast<void*>(data));
        target.owner->receive(target, *event, arguments);
        return 0;
    };
    wl_proxy_add_dispatcher(proxy, dispatch, &object, nullptr);
    return object;
}

void LooseClient::receive(Object& target, const wl_message& event, const wl_argument* arguments) {
    const std::string_view name = event.name;
    const std::string types = argument_types(event);
    if (target.interface == &wl_registry_interface && name == "global") {
        const wl_interface& offered = interface_named(arguments[1].s);
        void* bound =
            wl_registry_bind(reinterpret_cast<wl_registry*>(target.proxy.get()), arguments[0].u,
                             &offered, std::min<std::uint32_t>(arguments[2].u, offered.version));
        adopt(static_cast<wl_proxy*>(bound), offered);
        return;
    }
    if (types.starts_with('u') &&
        (name == "configure" || name == "enter" || name == "done" || name == "ping")) {
        target.serial = arguments[0].i;
    } else if (name == "down" || (name == "button" && arguments[3].u != 0)) {
        press_serial_ = arguments[0].i;
    }
    for (std::size_t i = 0; i < types.size(); ++i) {
        if (types[i] == 'h') {
            close(arguments[i].h);
        } else if (types[i] == 'n') {
            adopt(reinterpret_cast<wl_proxy*>(arguments[i].o), *event.types[i]);
        }
    }
}

LooseClient::Object* LooseClient::send(Object* target, std::string_view request,
                                       const std::vector<Argument>& arguments) {
    const wl_message* message =
        target != nullptr && target->proxy ? request_of(*target, request) : nullptr;
    if (message == nullptr) {
        return nullptr;
    }
    const std::string types = argument_types(*message);
    std::vector<wl_argument> wire(types.size());
    std::vector<wl_array> arrays(types.size());
    std::vector<std::string> shown;
    const wl_interface* made = nullptr;
    for (std::size_t i = 0; i < types.size(); ++i) {
        if (types[i] == 'n') {
            made = message->types[i];
            continue;
        }
        const Argument& given = arguments.at(shown.size());
        if (const int* number = std::get_if<int>(&given)) {
            wire[i].i = *number;
            shown.push_back(std::to_string(*number));
        } else if (const auto* text = std::get_if<std::string>(&given)) {
            arrays[i] = {text->size(), text->size(), const_cast<char*>(text->data())};
            wire[i] = std::tolower(types[i]) == 'a' ? wl_argument{.a = &arrays[i]}
                                                    : wl_argument{.s = text->c_str()};
            shown.push_back(fmt::format("{:?}", text->substr(0, 20)));
        } else {
            const Object* object = std::get<Object*>(given);
            if (object != nullptr ? !object->proxy : std::islower(types[i]) != 0) {
                return nullptr;
            }
            wire[i].o =
                object != nullptr ? reinterpret_cast<wl_object*>(object->proxy.get()) : nullptr;
            shown.push_back(label_of(object));
        }
    }
    trace_.push_back(fmt::format("[{}] {}.{}({})", wl_display_get_fd(client_.display()),
                                 label_of(target), request, fmt::join(shown, ", ")));
    wl_proxy* result = wl_proxy_marshal_array_constructor_versioned(
        target->proxy.get(), message - target->interface->methods, wire.data(), made,
        wl_proxy_get_version(target->proxy.get()));
    if (request == "destroy" || request == "release") {
        target->proxy.reset();
    }
    Object* object = result != nullptr ? &adopt(result, *made) : nullptr;
    trace_.back() += object != nullptr ? " = " + label_of(object) : "";
    while (trace_.size() > requests_traced) {
        trace_.pop_front();
    }
    return object;
}

bool LooseClient::roundtrip() {
    const std::optional<std::string> cause = client_.cause_of_end();
    if (cause) {
        trace_.push_back(fmt::format("[{}] {}", wl_display_get_fd(client_.display()), *cause));
    }
    return !cause;
}

std::vector<LooseClient::Object*> LooseClient::all(std::string_view interface) {
    std::vector<Object*> found;
    for (Object& object : objects_) {
        if (object.proxy && (interface.empty() || object.interface->name == interface)) {
            found.push_back(&object);
        }
    }
    return found;
}

} // namespace scrim::test
