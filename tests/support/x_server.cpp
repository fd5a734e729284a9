#include "tests/support/x_server.hpp"

#include "tests/support/wait.hpp"

#include <csignal>

namespace scrim::test {

XServer::XServer(Size size) : size_(size) {
    const std::string mode = std::to_string(size.width) + "x" + std::to_string(size.height) + "x24";
    server_ = sandbox_.spawn({"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset",
                              "-nocursor", "-screen", "0", mode, "-fbdir", sandbox_.folder()});
    wait_for("Xvfb", [&] {
        if (server_->status()) {
            throw std::runtime_error("Xvfb ended:\n" + server_->err());
        }
        return server_->out().ends_with('\n');
    });
    sandbox_.environment["DISPLAY"] = ":" + std::to_string(std::stoi(server_->out()));
}

XServer::~XServer() {
    // Asked first, so that it removes its socket.
    kill(server_->pid(), SIGTERM);
    eventually([&] { return server_->status().has_value(); });
}

std::string XServer::xdotool(const Command& arguments) const {
    return sandbox_.output_of(joined({"xdotool"}, arguments));
}

Picture XServer::screen() const {
    // An XWD file, which ends with the pixels: blue, green, red and an unused byte.
    const std::string file = sandbox_.read("Xvfb_screen0");
    Picture picture = Picture::blank(size_);
    const std::string pixels = file.substr(file.size() - picture.rgba.size());
    for (std::size_t i = 0; i < pixels.size(); i += 4) {
        for (std::size_t channel = 0; channel < 3; ++channel) {
            picture.rgba[i + channel] = static_cast<std::uint8_t>(pixels[i + 2 - channel]);
        }
        picture.rgba[i + 3] = 255;
    }
    return picture;
}

} // namespace scrim::test
