#include "compositor/output/presenter.hpp"

#include "compositor/base/log.hpp"
#include "compositor/output/censoring.hpp"
#include "compositor/output/direct_scan_out.hpp"
#include "compositor/wlr/scan_out.hpp"
#include "compositor/wlr/shell.hpp"

#include <fmt/format.h>

namespace scrim {

using std::chrono::steady_clock;

Presenter::Presenter(wlr_output& output, Needs needs)
    : output_(output), needs_(std::move(needs)),
      // Without advancing, since a capture is read in the middle of a commit.
      painter_(output, needs_.gpu, needs_.painting, [this] { return censored(needs_.snapshot()); }),
      planes_(
          output, needs_.loop, needs_.gpu, needs_.presentation, needs_.dmabuf_protocol,
          [this] { schedule(); }, [this](const PageFlip& flip) { note_flip(flip); }),
      budget_(needs_.loop, needs_.gpu.egl(),
              [this] {
                  schedule();
                  needs_.on_quality_changed();
              }),
      soon_(needs_.loop, [this] { frame(); }),
      wake_(needs_.loop, [this] { follow(pacing_.woken(steady_clock::now())); }),
      gpu_done_(needs_.loop, needs_.gpu.egl(), [this] { commit(); }) {
    listeners_.on<wlr_output_event_present>(output.events.present, [this](const auto& event) {
        if (event.presented && wlr_output_is_drm(&output_)) {
            note_flip({wlr::nanoseconds_of(event), event.seq});
        }
    });
    listeners_.on(output.events.frame,
                  [this] { follow(pacing_.display_ready(steady_clock::now())); });
    listeners_.on(output.events.needs_frame, [this] { schedule(); });
    listeners_.on<wlr_output_event_damage>(output.events.damage, [this](const auto& event) {
        painter_.add_damage(Region(event.damage));
        schedule();
    });
}

void Presenter::configure(const RenderSettings& settings) {
    may_scan_out_ = settings.direct_scan_out && settings.planes;
    planes_.set_enabled(may_scan_out_);
    painter_.renderer().set_texture_limit(std::int64_t{settings.texture_memory_mb} << 20U);
    schedule();
}

void Presenter::schedule() {
    follow(pacing_.redraw_wanted(steady_clock::now(), output_.frame_pending));
}

void Presenter::damage(std::uint64_t layer, const Region& texels) {
    if (output_.enabled) {
        painter_.renderer().damage(layer, texels);
        planes_.note_damage(layer);
    }
}

void Presenter::start_afresh() {
    gpu_done_.cancel();
    in_flight_.reset();
    pacing_.start_afresh();
    painter_.start_afresh();
    planes_.start_afresh();
    schedule();
}

void Presenter::leave_planes() {
    planes_.give_way();
    start_afresh();
}

Snapshot Presenter::snapshot_now() const {
    needs_.advance();
    return needs_.snapshot();
}

void Presenter::follow(const Pacing::Orders& orders, const Snapshot* snapshot) {
    if (orders.answer_callbacks) {
        wlr::send_frame_done(snapshot != nullptr ? snapshot->surfaces : snapshot_now().surfaces);
    }
    if (orders.wake_in) {
        wake_.restart(*orders.wake_in);
    }
    // Deferred, so that commits which came with a frame event still make it into the frame.
    if (orders.draw_soon) {
        soon_.request();
    }
}

void Presenter::frame() {
    if (!output_.enabled || !pacing_.begin_frame(steady_clock::now(), output_.frame_pending)) {
        return;
    }
    Snapshot snapshot = snapshot_now();
    budget_.begin(snapshot.scene);
    planes_.choose(snapshot);
    painter_.update(snapshot);
    const auto has_news = [this] {
        return painter_.has_news() || planes_.has_news() || output_.needs_frame;
    };
    if (!has_news()) {
        painter_.skip();
    }
    constexpr int usual_millihertz = 60000;
    const Pacing::Frame timing{
        .now = steady_clock::now(),
        .refresh_period = std::chrono::microseconds(
            1000000000 / (output_.refresh > 0 ? output_.refresh : usual_millihertz)),
        .clients_wait = std::ranges::any_of(snapshot.surfaces, wlr::wants_frame_done),
        .animating = snapshot.in_transition || renderer().planner().is_moving(),
        .is_empty = snapshot.scene.windows.empty()};
    try {
        if (has_news()) {
            present(snapshot, timing);
        } else {
            if (!statistics_.scanned_out) {
                note_verdicts(snapshot.scene, std::nullopt);
            }
            follow(pacing_.skipped(timing), &snapshot);
        }
    } catch (const Error& error) {
        fail(error.what(), timing.clients_wait);
    }
    if (needs_.gpu.egl().is_lost()) {
        needs_.on_gpu_lost();
    }
}

void Presenter::present(const Snapshot& snapshot, const Pacing::Frame& timing) {
    const std::optional<std::uint64_t> sole_layer = renderer().planner().sole_layer();
    planes_.mark_presented(snapshot.surfaces);
    if (planes_.route() == PlaneOffload::Route::Wlroots && may_scan_out_ &&
        try_direct_scan_out(output_, needs_.gpu, snapshot, sole_layer)) {
        planes_.count_as_scanned_out();
        painter_.skip();
        painter_.take_news();
        statistics_.scanned_out = true;
        statistics_.last_plan = {};
        note_verdicts(snapshot.scene, sole_layer);
    } else {
        draw(snapshot);
    }
    wake_.stop();
    follow(pacing_.submitted(timing), &snapshot);
    budget_.end(statistics_.last_plan.passes.size() > 1);
    if (!in_flight_) {
        count_as_shown();
    } else if (in_flight_->frame && needs_.gpu.dmabuf() != nullptr) {
        gpu_done_.start();
    } else {
        // Whoever reads a stand-in waits for the GPU by doing so.
        commit();
    }
}

void Presenter::draw(const Snapshot& snapshot) {
    std::optional<wlr::OutputFrame> frame = planes_.frame_to_draw(painter_.has_news());
    if (!frame) {
        painter_.skip();
        statistics_.last_plan = {};
    }
    // A frame that only a capture asked for draws nothing, and says nothing of what frames cost.
    if (frame && painter_.paint(*frame)) {
        statistics_.last_plan = renderer().last_plan();
    }
    planes_.prepare(snapshot, frame);
    statistics_.scanned_out = !frame && !planes_.shows_picture();
    note_verdicts(snapshot.scene, std::nullopt);
    in_flight_.emplace(FrameInFlight{std::move(frame), painter_.take_news()});
}

void Presenter::note_verdicts(const Scene& scene, std::optional<std::uint64_t> scanned_out) {
    statistics_.planes = planes_.planes_used();
    statistics_.verdicts = planes_.verdicts(scene, scanned_out);
    std::vector<PlaneVerdict> on_planes;
    std::ranges::copy_if(statistics_.verdicts, std::back_inserter(on_planes),
                         [](const PlaneVerdict& each) { return !each.plane.empty(); });
    if (std::exchange(on_planes_, on_planes) != on_planes) {
        needs_.on_planes_changed();
    }
}

bool Presenter::has_on_plane(std::uint64_t window) const {
    return output_.enabled && std::ranges::count(on_planes_, window, &PlaneVerdict::window) > 0;
}

void Presenter::commit() {
    FrameInFlight drawn = std::move(*in_flight_);
    in_flight_.reset();
    if (planes_.commit(drawn.frame, drawn.damage)) {
        count_as_shown();
    } else {
        painter_.add_damage(everywhere);
        fail("the display refused it", true);
    }
}

void Presenter::count_as_shown() {
    ++statistics_.frames;
    pacing_.committed(steady_clock::now());
    if (planes_.has_news()) {
        schedule();
    }
    // A backend may send its frame event during the commit.
    if (!output_.frame_pending) {
        follow(pacing_.display_ready(steady_clock::now()));
    }
}

void Presenter::note_flip(const PageFlip& flip) {
    // A driver with no vertical blank, such as a virtual machine's, counts none.
    if (flip.sequence != 0 && output_.refresh > 0) {
        constexpr std::chrono::nanoseconds period_at_one_millihertz = std::chrono::seconds(1000);
        pacing_.shown({steady_clock::time_point(std::chrono::nanoseconds(flip.nanoseconds)),
                       period_at_one_millihertz / output_.refresh});
    }
}

void Presenter::fail(const std::string& cause, bool clients_wait) {
    if (pacing_.last_frame_was_shown()) {
        log_line(fmt::format("{}: a frame was not shown, and will be tried again: {}", output_.name,
                             cause));
    }
    follow(pacing_.failed(clients_wait));
}

Picture Presenter::screenshot(bool unfiltered) {
    Snapshot snapshot = snapshot_now();
    snapshot.scene.coarseness = budget_.coarseness();
    Picture picture = painter_.screenshot(std::move(snapshot), unfiltered);
    if (painter_.has_news()) {
        schedule();
    }
    return picture;
}

} // namespace scrim
