#include "tests/input/input_rig.hpp"

#include <sys/socket.h>
#include <sys/un.h>

namespace scrim::test {

TouchScreen::TouchScreen(Size size)
    : size_(size), listener_(opened(socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0))) {
    sockaddr_un address{.sun_family = AF_UNIX};
    scratch_.path("touch").string().copy(address.sun_path, sizeof address.sun_path - 1);
    checked(bind(listener_.get(), reinterpret_cast<sockaddr*>(&address), sizeof address), "bind");
    checked(listen(listener_.get(), 1), "listen");
}

Environment TouchScreen::environment() const {
    return preloading(SCRIM_PLAYED_TOUCH, {{"PLAYED_TOUCH", scratch_.path("touch")}});
}

void TouchScreen::tap(int x, int y) {
    down(x, y);
    up();
}

void TouchScreen::play(decltype(played_touch::kind) kind, int id, int x, int y) {
    if (!connection_) {
        connection_ = opened(accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC), "accept");
    }
    played_touch touch{kind, id, 1.0 * x / size_.width, 1.0 * y / size_.height};
    checked(send(connection_.get(), &touch, sizeof touch, MSG_NOSIGNAL), "send");
    wait_for("a touch to be handled",
             [&] { return recv(connection_.get(), &touch, sizeof touch, MSG_DONTWAIT) > 0; });
}

InputRig::InputRig(const std::string& config, int outputs, Size size)
    : glass(size), rig({.config = config,
                        .sizes = std::vector<Size>(outputs, size),
                        .environment = glass.environment()}),
      input(rig.socket(), {size.width * outputs, size.height}) {}

void InputRig::reconfigure(const std::string& config) const {
    std::filesystem::rename(rig.write("next", config), rig.path("scrim.toml"));
    rig.ctl({"reload"});
}

App::App(const Rig& rig, const std::string& app_id, Size size, User user)
    : client(rig.socket(), user) {
    window.emplace(client, ToplevelOptions{.app_id = app_id}, solid(size, blue));
    client.roundtrip();
}

std::string App::heard() {
    // Keys that are lent to a window come only once it has answered a ping.
    client.roundtrip();
    client.roundtrip();
    static const std::map<InputEvent::Kind, std::string> words{
        {InputEvent::Enter, "enter"},     {InputEvent::Leave, "leave"},
        {InputEvent::Axis, "axis"},       {InputEvent::Focus, "focus"},
        {InputEvent::Unfocus, "unfocus"}, {InputEvent::Down, "down"},
        {InputEvent::Move, "move"},       {InputEvent::Up, "up"},
        {InputEvent::Cancel, "cancel"}};
    std::string text;
    for (; told_ < log.events.size(); ++told_) {
        const InputEvent& event = log.events[told_];
        if (event.kind != InputEvent::Motion) {
            text += text.empty() ? "" : " ";
            text += words.contains(event.kind)
                        ? words.at(event.kind)
                        : (event.value != 0 ? "+" : "-") + std::to_string(event.code);
        }
    }
    return text;
}

int pixels_of(const Rig& rig, Colour colour, const std::string& output) {
    const Picture seen = rig.screenshot(output);
    const Picture wanted = solid(seen.size(), colour);
    int count = 0;
    for (int y = 0; y < seen.size().height; ++y) {
        for (int x = 0; x < seen.size().width; ++x) {
            count += std::equal(seen.at(x, y), seen.at(x, y) + 3, wanted.at(x, y)) ? 1 : 0;
        }
    }
    return count;
}

testing::AssertionResult comes_to_print(const Process& process, const std::string& text) {
    eventually([&] { return process.status() || mentions(process.out() + process.err(), {text}); });
    return mentions(process.out() + process.err(), {text});
}

std::unique_ptr<Process> start_qml(const Rig& rig, const std::string& name) {
    return rig.spawn({"/usr/lib/qt6/bin/qml", "-platform", "wayland",
                      SCRIM_SOURCE_FOLDER "/tests/input/" + name},
                     {{"QT_QUICK_BACKEND", "software"},
                      {"QT_WAYLAND_DISABLE_WINDOWDECORATION", "1"},
                      {"QT_FORCE_STDERR_LOGGING", "1"},
                      {"QT_IM_MODULE", ""}});
}

std::unique_ptr<Process> start_gtk(const Rig& rig, const std::string& name) {
    return rig.spawn({"/usr/bin/python3", "-B", SCRIM_SOURCE_FOLDER "/tests/input/" + name},
                     {{"GDK_BACKEND", "wayland"},
                      {"GSK_RENDERER", "cairo"},
                      {"GTK_A11Y", "none"},
                      {"GTK_IM_MODULE", "wayland"}});
}

} // namespace scrim::test
