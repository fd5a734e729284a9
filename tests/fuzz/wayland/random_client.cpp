#include "tests/fuzz/wayland/random_client.hpp"

#include "tests/support/buffer.hpp"

#include <array>
#include <cctype>
#include <climits>

namespace scrim::test {

bool RandomClient::step() {
    if (run_.one_in(4)) {
        take_sensible_step();
        return client_.roundtrip();
    }
    // Several at once, too, since the compositor puts some of its work off until it is idle.
    const wl_message* last = nullptr;
    for (int count = run_.one_in(4) ? 4 : 1; count > 0; --count) {
        last = send_any();
    }
    const bool alive = client_.roundtrip();
    run_.fatalities[last] += alive ? 0 : 1;
    return alive;
}

const wl_message* RandomClient::send_any() {
    Object* target = any({});
    if (target == nullptr || target->interface->method_count == 0 ||
        target->interface == &wl_registry_interface) {
        return nullptr;
    }
    const wl_message& request =
        target->interface->methods[run_.below(target->interface->method_count)];
    if (!run_.one_in(1 + run_.fatalities[&request])) {
        return nullptr;
    }
    const std::string types = argument_types(request);
    std::vector<LooseClient::Argument> arguments;
    for (std::size_t i = 0; i < types.size(); ++i) {
        if (types[i] != 'n') {
            arguments.push_back(argument(types[i], request.types[i], *target));
        }
    }
    ++run_.requests_by_interface[target->interface->name];
    client_.send(target, request.name, arguments);
    return &request;
}

LooseClient::Argument RandomClient::argument(char type, const wl_interface* interface,
                                             const Object& target) {
    static const std::vector<std::string> texts{
        "", "text/plain", "lamp", "glass", "%s%n\x1b[2J", "\xff\xc0", std::string(3000, 'w')};
    if (std::isupper(type) != 0 && run_.one_in(4)) {
        return nullptr;
    }
    switch (std::tolower(type)) {
    case 'o':
        return any(interface != nullptr ? interface->name : "");
    case 's':
    case 'a':
        return run_.any_of(texts);
    case 'h':
        return file_of(run_.one_in(2) ? run_.any_of(texts) : std::string(65536, '\x80'));
    case 'f':
        return run_.one_in(4) ? number(target) : 64 * run_.below(run_.one_in(2) ? 12 : 400);
    default:
        return number(target);
    }
}

int RandomClient::number(const Object& target) {
    constexpr std::array absurd{-1,    -100,   INT_MIN,     INT_MIN + 1, INT_MAX,
                                32768, -32769, INT_MAX - 1, 1 << 24,     1 << 30};
    switch (run_.below(10)) {
    case 0:
        return run_.any_of(absurd);
    case 1:
        return run_.one_in(2) ? target.serial : client_.press_serial();
    case 2:
    case 3:
    case 4:
        return 1 + run_.below(120);
    default:
        return run_.below(run_.one_in(2) ? 3 : 9);
    }
}

RandomClient::Object* RandomClient::any(std::string_view interface) {
    const std::vector<Object*> objects = client_.all(interface);
    if (objects.empty()) {
        return nullptr;
    }
    const std::size_t newest = run_.one_in(2) ? objects.size() : 1 + objects.size() / 4;
    return objects[objects.size() - 1 - run_.below(newest)];
}

int RandomClient::file_of(const std::string& content) {
    last_file_ = memory_file(content.c_str(), content.size() + 1);
    return last_file_.get();
}

} // namespace scrim::test
