#pragma once

#include "tests/input/input_rig.hpp"
#include "tests/support/text_field.hpp"

namespace scrim::test {

// Untrusted users.
inline constexpr uid_t stranger = 61001;
inline constexpr uid_t other_stranger = 61002;

/// For scrim. A sanitizer would hold on to much that was freed.
inline Environment with_little_quarantine() {
    return {{"ASAN_OPTIONS", inherited_environment()["ASAN_OPTIONS"] +
                                 ":quarantine_size_mb=8:max_free_fill_size=4096"}};
}

/// The most memory that scrim has had at once.
inline long peak_megabytes(const Stage& stage) {
    return static_cast<long>(stage.scrim().megabytes("VmHWM"));
}

/// A trusted app that is being typed into, and a locked lamp, which nobody may disturb.
class GuardedRig : public Rig {
public:
    static constexpr Size lamp_size{24, 24};

    explicit GuardedRig(const std::string& more_config = {})
        : Rig({.config = R"toml(
                   [[window]]
                   app-id = "lamp"
                   x = 0
                   y = 0
                   locked = true
                   input = false
                   [[window]]
                   app-id = "typist"
                   user = "root"
                   x = 30
                   y = 0
                   )toml" +
                         more_config,
               .sizes = {small_screen},
               .environment = with_little_quarantine()}) {
        typist.heard();
        await_slow_work();
    }

    /// Both get frames, the app gets a key, and the lamp shows.
    testing::AssertionResult is_undisturbed() {
        const Picture picture = noise(lamp_size, ++pictures_);
        for (Toplevel* window : {&lamp, &*typist.window}) {
            window->attach(picture);
            window->commit_and_wait_for_frame();
        }
        input.tap(KEY_A);
        if (const std::string heard = typist.heard(); heard != "+30 -30") {
            return testing::AssertionFailure() << "the app heard: " << heard;
        }
        const Picture seen = grim();
        return within_levels(seen, pasted(seen, picture, 0, 0), 0);
    }

    VirtualInput input{socket(), small_screen};
    Toplevel& lamp = open("lamp", solid(lamp_size, white));
    App typist{*this, "typist", lamp_size};
    TextField field{typist.client};

private:
    unsigned pictures_ = 0;
};

} // namespace scrim::test
