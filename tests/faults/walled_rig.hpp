#pragma once

#include "tests/e2e/rig.hpp"

namespace scrim::test {

inline constexpr Size small_screen{200, 120};

/// A small screen, filled by a well-behaved client that no fault may disturb.
class WalledRig : public Rig {
public:
    explicit WalledRig(const StageOptions& options = {.sizes = {small_screen}})
        : Rig(options), wall(open("wall", card)) {}
    explicit WalledRig(const std::string& config)
        : WalledRig(StageOptions{.config = config, .sizes = {small_screen}}) {}

    /// Draws another card, and returns once a frame has it.
    void animate() {
        card = test_card(small_screen, ++cards_);
        wall.attach(card);
        wall.commit_and_wait_for_frame();
    }

    /// The wall still gets frames, and nothing else shows.
    testing::AssertionResult is_unharmed() {
        animate();
        return comes_to_show(card);
    }

    bool comes_to_log(const std::string& text) const {
        return eventually([&] { return log().find(text) != std::string::npos; });
    }

    Picture card = test_card(small_screen);
    Toplevel& wall;

private:
    unsigned cards_ = 0;
};

/// `scrimctl monitor --json`, listening.
class Monitor {
public:
    explicit Monitor(const Stage& stage)
        : process_(stage.spawn({"scrimctl", "--bus", "session", "monitor", "--json"})) {
        next("listening");
    }

    /// Waits for an event of this kind that has `key`, after the one last returned.
    Row next(const std::string& event, const std::string& key = "event") {
        Row found;
        wait_for("the event " + event + " with " + key, [&] {
            const std::string out = process_->out();
            for (std::size_t end = 0; (end = out.find('\n', read_)) != std::string::npos;) {
                found = parse_rows("[" + out.substr(read_, end - read_) + "]").at(0);
                read_ = end + 1;
                if (found.text("event") == event && found.values.contains(key)) {
                    return true;
                }
            }
            return false;
        });
        return found;
    }

private:
    std::unique_ptr<Process> process_;
    std::size_t read_ = 0;
};

} // namespace scrim::test
