#include "compositor/shell/fades.hpp"

#include "compositor/shell/mirrors.hpp"

#include <algorithm>

namespace scrim {
namespace {

/// Sets the ids of copies apart from those of windows and surfaces.
constexpr std::uint64_t first_copy_id = 2000000000000;

} // namespace

bool Fades::Departure::lies_over(WindowId other, int other_z) const {
    return z != other_z ? z > other_z : std::ranges::find(under, other) != under.end();
}

Fades::Fades(wl_event_loop* loop, Desktop& desktop, Gpu& gpu)
    : desktop_(desktop), gpu_(gpu), last_id_(first_copy_id),
      next_end_(loop, [this] { drop_ended(std::chrono::steady_clock::now()); }) {
    listeners_.on(desktop.events.arranged, [this] { windows_changed(); });
}

std::vector<Fades::Shown> Fades::unlocked_windows_in(const Snapshot& snapshot) const {
    const Scene& scene = snapshot.scene;
    std::vector<Shown> shown;
    auto next = scene.windows.begin();
    for (const auto& window : desktop_.windows()) {
        const auto main =
            std::ranges::find(next, scene.windows.end(), window->id(), &SceneWindow::id);
        if (main != scene.windows.end() && !main->locked) {
            next = std::find_if_not(main, scene.windows.end(), [&](const SceneWindow& part) {
                const auto whose = snapshot.window_of_part.find(part.id);
                return whose != snapshot.window_of_part.end() && whose->second == window->id();
            });
            shown.push_back({window.get(), static_cast<std::size_t>(main - scene.windows.begin()),
                             static_cast<std::size_t>(next - main)});
        }
    }
    return shown;
}

void Fades::apply(const Output& output, Snapshot& snapshot) {
    const std::vector<Shown> shown = unlocked_windows_in(snapshot);
    const Instant now = std::chrono::steady_clock::now();
    std::vector<SceneWindow>& flat = snapshot.scene.windows;
    // A window that has moved here was last drawn elsewhere.
    prepared_.remove_if([&](const Departure& old) {
        return old.output == output.name() || snapshot.window_of_part.contains(old.window);
    });
    for (std::size_t i = 0; i < shown.size(); ++i) {
        const auto arrival = mapped_.find(shown[i].window->id());
        if (arrival != mapped_.end() &&
            now - arrival->second.start < arrival->second.fade.duration) {
            const float share = arrival->second.fade.progress(now - arrival->second.start);
            for (SceneWindow& part : std::span(flat).subspan(shown[i].first, shown[i].count)) {
                part.opacity *= share;
            }
            snapshot.in_transition = true;
        }
        note_picture(output, shown, i, snapshot);
    }

    // From the top, so that what is put in moves no place that is still to be used.
    std::size_t below = shown.size();
    for (auto gone = leaving_.rbegin(); gone != leaving_.rend(); ++gone) {
        if (gone->output != output.name()) {
            continue;
        }
        while (below > 0 &&
               !gone->lies_over(shown[below - 1].window->id(), shown[below - 1].window->z)) {
            --below;
        }
        std::vector<SceneWindow> parts = gone->picture->parts();
        const float share = 1 - gone->fade.progress(now - gone->start);
        for (SceneWindow& part : parts) {
            part.opacity *= share;
            if (gone->is_secure) {
                snapshot.secure_parts.insert(part.id);
            }
        }
        const std::size_t place = below > 0 ? shown[below - 1].first + shown[below - 1].count : 0;
        flat.insert(flat.begin() + static_cast<std::ptrdiff_t>(place), parts.begin(), parts.end());
        snapshot.in_transition = true;
    }
}

std::int64_t Fades::bytes_on(const Output& output) const {
    std::int64_t bytes = 0;
    for (const Departure& gone : leaving_) {
        bytes += gone.output == output.name() ? gone.picture->bytes() : 0;
    }
    return bytes;
}

void Fades::note_picture(const Output& output, std::span<const Shown> shown, std::size_t index,
                         const Snapshot& snapshot) {
    const auto& [window, first, count] = shown[index];
    const Fade& fade = desktop_.policy().look(window->id()).fade_out;
    // A dark output takes no next frame, which is what gives the client these buffers back.
    if (!fade || pacing_output(output, desktop_.outputs()) == nullptr) {
        return;
    }
    const auto shown_parts = std::span(snapshot.scene.windows).subspan(first, count);
    std::vector<SceneWindow> parts(shown_parts.begin(), shown_parts.end());
    Departure& departure = prepared_.emplace_back(
        Departure{.window = window->id(),
                  .output = output.name(),
                  .pixels = output.pixels(),
                  .z = window->z,
                  .is_secure = snapshot.secure_parts.contains(window->id()),
                  .fade = fade,
                  .picture = std::make_unique<LastPicture>(gpu_, std::move(parts), snapshot)});
    for (const Shown& lower : shown.first(index)) {
        if (lower.window->z == window->z) {
            departure.under.push_back(lower.window->id());
        }
    }
}

void Fades::windows_changed() {
    const Instant now = std::chrono::steady_clock::now();
    note_arrivals(now);
    for (Departure& departure : std::exchange(prepared_, {})) {
        const WindowLook& look = desktop_.policy().look(departure.window);
        if (!can_show(departure) || look.locked) {
            continue;
        }
        departure.is_secure = departure.is_secure || look.secure;
        if (!mapped_.contains(departure.window)) {
            contained([&] { begin_to_leave(std::move(departure), now); });
        } else if (look.fade_out) {
            departure.fade = look.fade_out;
            prepared_.push_back(std::move(departure));
        }
    }
    drop_ended(now);
}

void Fades::note_arrivals(Instant now) {
    std::map<WindowId, Arrival> before = std::exchange(mapped_, {});
    for (const auto& window : desktop_.windows()) {
        if (window->is_mapped()) {
            auto known = before.extract(window->id());
            if (known) {
                mapped_.insert(std::move(known));
            } else {
                mapped_[window->id()] = {now, desktop_.policy().look(window->id()).fade_in};
            }
        }
    }
}

bool Fades::can_show(const Departure& departure) const {
    return std::ranges::any_of(desktop_.outputs(), [&](const auto& output) {
        return output->name() == departure.output && output->pixels() == departure.pixels &&
               !is_mirror(*output, desktop_.outputs()) &&
               pacing_output(*output, desktop_.outputs()) != nullptr;
    });
}

void Fades::begin_to_leave(Departure departure, Instant now) {
    std::int64_t bytes = departure.picture->bytes();
    if (bytes > most_leaving_bytes) {
        return;
    }
    for (const Departure& gone : leaving_) {
        bytes += gone.picture->bytes();
    }
    while (leaving_.size() >= most_leaving_windows || bytes > most_leaving_bytes) {
        const auto oldest = std::ranges::min_element(leaving_, {}, &Departure::start);
        bytes -= oldest->picture->bytes();
        leaving_.erase(oldest);
    }
    departure.picture->copy(last_id_);
    departure.start = now;
    const auto above = std::ranges::find_if(leaving_, [&](const Departure& gone) {
        return gone.lies_over(departure.window, departure.z);
    });
    leaving_.insert(above, std::move(departure));
}

void Fades::drop_ended(Instant now) {
    const auto time_left = [&](const Departure& gone) {
        return std::chrono::ceil<std::chrono::milliseconds>(gone.start + gone.fade.duration - now);
    };
    if (leaving_.remove_if([&](const Departure& gone) {
            return time_left(gone).count() <= 0 || !can_show(gone);
        }) > 0) {
        desktop_.outputs().schedule_frames();
    }
    if (!leaving_.empty()) {
        next_end_.restart(time_left(*std::ranges::min_element(leaving_, {}, time_left)));
    }
}

} // namespace scrim
