#pragma once

#include "tests/support/sandbox.hpp"

namespace scrim::test {

/// An Xvfb on a free display number, with no window manager.
class XServer {
public:
    explicit XServer(Size size);
    ~XServer();

    /// The value for DISPLAY.
    const std::string& display() const { return sandbox_.environment.at("DISPLAY"); }
    /// Returns what it printed; throws if it fails.
    std::string xdotool(const Command& arguments) const;
    /// The screen as it is now, without the pointer.
    Picture screen() const;

private:
    Size size_;
    Sandbox sandbox_;
    std::unique_ptr<Process> server_;
};

} // namespace scrim::test
