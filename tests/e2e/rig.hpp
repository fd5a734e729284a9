#pragma once

#include "tests/support/checked_stage.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/wait.hpp"
#include "tests/support/windows.hpp"

#include <array>

namespace scrim::test {

using reference::Edge;
using reference::Image;

inline constexpr Size screen{640, 400}; ///< A stage's default.
inline constexpr Colour black{0, 0, 0};
inline constexpr Colour white{1, 1, 1};
inline constexpr Colour red{1, 0, 0};
inline constexpr Colour green{0, 1, 0};
inline constexpr Colour blue{0, 0, 1};
inline constexpr Colour clear{0, 0, 0, 0};
inline constexpr Colour smoke{0.2, 0.2, 0.3, 0.25}; ///< For glass.

/// As the configuration names them, in the order of Transform.
inline constexpr std::array transform_names{"normal",  "90",         "180",         "270",
                                            "flipped", "flipped-90", "flipped-180", "flipped-270"};

/// A stage with one client connected, and the steps that most tests share.
class Rig : public CheckedStage {
public:
    explicit Rig(const StageOptions& options = {}) : CheckedStage(options) {}

    /// Maps a toplevel wherever the rules put it.
    Toplevel& open(const std::string& app_id, const Picture& picture);
    Toplevel& open(const std::string& app_id, int x, int y, const Picture& picture);
    /// Maps a test card with the app id `wall`, and returns its picture.
    Picture open_wall(Size size = screen);
    void close(const Toplevel& window);

    void set(const std::string& target, const std::string& slot, const std::string& chain,
             const Command& options = {}) const;
    void configure(const std::string& target, const Command& keys) const;
    /// `window:ID` for this app id.
    std::string target(const std::string& app_id) const;

    // These hold both grim's picture and `scrimctl screenshot` to `expected`.
    testing::AssertionResult shows(const Picture& expected, int levels = 0,
                                   const std::string& output = {}) const;
    testing::AssertionResult shows(const Image& expected, int levels,
                                   const std::string& output = {}) const;
    testing::AssertionResult resembles(const Image& expected, double decibels,
                                       std::optional<Box> within = {}) const;
    /// For changes that another program makes in its own time.
    testing::AssertionResult comes_to_show(const Picture& expected, int levels = 0,
                                           std::optional<Box> within = {}) const;

    Client client{socket()};

private:
    std::list<Toplevel> windows_;
};

/// GStreamer plays 160x100 of #336699 in that format. It returns once there is a window.
std::unique_ptr<Process> start_waylandsink(const Rig& rig, const std::string& format);

/// `wall` under a pane of this colour whose backdrop is `filtered`.
Image glazed(const Image& wall, const Image& filtered, Box pane, Colour colour = smoke);

testing::AssertionResult mentions(const std::string& text, const std::vector<std::string>& parts);
/// A non-zero exit, not a crash, with all of `parts` on stderr.
testing::AssertionResult refused(const Ended& ended, const std::vector<std::string>& parts);

} // namespace scrim::test

namespace scrim {

inline std::ostream& operator<<(std::ostream& out, Size size) {
    return out << size.width << 'x' << size.height;
}

inline std::ostream& operator<<(std::ostream& out, const Box& box) {
    return out << box.size() << " at " << box.x << ',' << box.y;
}

} // namespace scrim
