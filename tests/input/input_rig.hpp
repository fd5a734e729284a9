#pragma once

#include "tests/e2e/rig.hpp"
#include "tests/input/played_touch.h"
#include "tests/support/input_log.hpp"
#include "tests/support/virtual_input.hpp"

namespace scrim::test {

inline constexpr Size small_screen{256, 128};

/// Works the touch screen of a scrim that was started with `environment`, and must outlive that.
/// Each call returns once scrim has handled it. Positions are in pixels of `size`.
class TouchScreen {
public:
    explicit TouchScreen(Size size = small_screen);

    Environment environment() const;
    void down(int x, int y, int id = 0) { play(played_touch::PLAYED_DOWN, id, x, y); }
    void move(int x, int y, int id = 0) { play(played_touch::PLAYED_MOTION, id, x, y); }
    void up(int id = 0) { play(played_touch::PLAYED_UP, id); }
    void cancel(int id = 0) { play(played_touch::PLAYED_CANCEL, id); }
    void tap(int x, int y);

private:
    void play(decltype(played_touch::kind) kind, int id, int x = 0, int y = 0);

    Size size_;
    Scratch scratch_;
    Descriptor listener_;
    Descriptor connection_;
};

/// A small stage with a mouse, a keyboard and a touch screen.
struct InputRig {
    explicit InputRig(const std::string& config = {}, int outputs = 1, Size size = small_screen);

    /// Saves this as the configuration, and returns once it is in force.
    void reconfigure(const std::string& config) const;

    TouchScreen glass;
    Rig rig;
    VirtualInput input;
};

/// A client with one window, which notes the input that it gets.
struct App {
    App(const Rig& rig, const std::string& app_id, Size size = small_screen, User user = {});

    /// What came since the last call, such as "focus +30 -30 unfocus". A key or button is its code,
    /// with a sign for the press or the release. Pointer motion is left out.
    std::string heard();

    Client client;
    InputLog log{client};
    std::optional<Toplevel> window;

private:
    std::size_t told_ = 0;
};

/// How many pixels of an output's screenshot have this colour.
int pixels_of(const Rig& rig, Colour colour, const std::string& output = {});
/// Waits until `process` has printed `text`, on either stream.
testing::AssertionResult comes_to_print(const Process& process, const std::string& text);
/// Runs a QML file with Qt's own program.
std::unique_ptr<Process> start_qml(const Rig& rig, const std::string& name);
/// Runs a Python file that uses GTK 4.
std::unique_ptr<Process> start_gtk(const Rig& rig, const std::string& name);

} // namespace scrim::test
