#pragma once

#include "filters/base/geometry.hpp"
#include "filters/base/owned.hpp"
#include "tests/fuzz/wayland/loose_client.hpp"

#include <random>

namespace scrim::test {

/// What the connections of one seed share.
struct FuzzRun {
    /// Not by a standard distribution, which differs between libraries.
    int below(std::size_t count) { return static_cast<int>(random() % count); }
    bool one_in(std::size_t count) { return below(count) == 0; }
    template <typename List>
    auto any_of(const List& list) {
        return list[below(list.size())];
    }

    std::mt19937 random;
    std::deque<std::string> trace;
    /// How often each request has ended a connection. Those are then tried less, to get further.
    std::map<const wl_message*, int> fatalities;
    std::map<std::string, int> requests_by_interface;
};

/// Sends random requests, mixed with the sensible sequences that chance would hardly find.
class RandomClient {
public:
    RandomClient(const std::filesystem::path& socket, FuzzRun& run, User user = {})
        : run_(run), client_(socket, run.trace, user) {}

    /// False once the compositor has ended the connection.
    bool step();

private:
    using Object = LooseClient::Object;

    /// Returns what it sent, if anything.
    const wl_message* send_any();
    LooseClient::Argument argument(char type, const wl_interface* interface, const Object& target);
    int number(const Object& target);
    /// Null if there is none. Newer ones are likelier.
    Object* any(std::string_view interface);
    int file_of(const std::string& content);

    // In sensible_steps.cpp.
    void take_sensible_step();
    Object* new_surface();
    Object* new_buffer(Size size);
    void draw(Object* surface);
    void configure_and_draw(Object* role, Object* surface);
    void open_toplevel();
    void open_layer();
    void open_ivi_surface();
    void open_popup();
    void unmap();
    void add_subsurface();
    void press();
    void drag();
    void type();
    void use_input_method();
    void capture();
    void change_output();

    FuzzRun& run_;
    LooseClient client_;
    Descriptor last_file_;
};

} // namespace scrim::test
