#pragma once

#include "compositor/shell/desktop.hpp"
#include "compositor/shell/last_picture.hpp"

#include <list>
#include <map>
#include <span>

namespace scrim {

/// What the windows that are fading out may hold together. Past either, the oldest vanishes.
constexpr std::size_t most_leaving_windows = 16;
constexpr std::int64_t most_leaving_bytes = std::int64_t{64} << 20U;

/// Carries out `fade-in` and `fade-out`.
///
/// A client may take its surfaces apart in any order before its window unmaps. So the picture that
/// fades out is noted with each frame, and is not made at the end.
class Fades {
public:
    Fades(wl_event_loop* loop, Desktop& desktop, Gpu& gpu);

    /// Fades the windows that are coming, and puts in among them those that are leaving. Locked
    /// windows are left alone, and stay above all of those.
    void apply(const Output& output, Snapshot& snapshot);
    /// Of the copies that are fading out there.
    std::int64_t bytes_on(const Output& output) const;

private:
    /// Where a window and the popups right over it lie among a scene's windows.
    struct Shown {
        const Window* window;
        std::size_t first;
        std::size_t count;
    };
    struct Arrival {
        Instant start;
        Fade fade; ///< As it was set when the window mapped.
    };
    struct Departure {
        WindowId window = 0;
        std::string output;
        Size pixels; ///< The output's, which the picture was made for.
        int z = 0;
        bool is_secure = false;
        std::vector<WindowId> under; ///< The windows of the same z that lay under it.
        Fade fade;
        Instant start;
        std::unique_ptr<LastPicture> picture;

        bool lies_over(WindowId other, int other_z) const;
    };

    /// Bottom first.
    std::vector<Shown> unlocked_windows_in(const Snapshot& snapshot) const;
    void windows_changed();
    void note_arrivals(Instant now);
    void note_picture(const Output& output, std::span<const Shown> shown, std::size_t index,
                      const Snapshot& snapshot);
    bool can_show(const Departure& departure) const;
    void begin_to_leave(Departure departure, Instant now);
    void drop_ended(Instant now);

    Desktop& desktop_;
    Gpu& gpu_;
    std::map<WindowId, Arrival> mapped_;
    std::list<Departure> prepared_; ///< Of the windows on show that have a `fade-out`.
    std::list<Departure> leaving_;  ///< Bottom first.
    std::uint64_t last_id_;
    Timer next_end_; ///< Frees pictures even when no output draws.
    Listeners listeners_;
};

} // namespace scrim
