#include "compositor/output/plane_offload.hpp"

#include "compositor/wlr/renderer.hpp"
#include "compositor/wlr/scan_out.hpp"
#include "compositor/wlr/shell.hpp"

#include <drm_fourcc.h>

namespace scrim {
namespace {

/// A recorder asks for one frame at a time, and would miss some if the planes came back between.
constexpr std::chrono::seconds pause_after_capture{1};

} // namespace

PlaneOffload::PlaneOffload(wlr_output& output, wl_event_loop* loop, const Gpu& gpu,
                           wlr_presentation& presentation, wlr_linux_dmabuf_v1* dmabuf_protocol,
                           std::function<void()> schedule,
                           std::function<void(const PageFlip&)> on_flip)
    : output_(output), presentation_(presentation), on_flip_(std::move(on_flip)),
      pictures_(output, gpu), display_(KmsDisplay::of(output, loop)),
      capture_ended_(loop, std::move(schedule)) {
    if (display_) {
        choice_.emplace(output, gpu, *display_, pictures_, dmabuf_protocol);
    }
}

std::optional<Refusal> PlaneOffload::refusal_of_output() {
    const auto now = std::chrono::steady_clock::now();
    if (display_ && output_.attach_render_locks > 0) {
        captured_until_ = now + pause_after_capture;
        capture_ended_.restart(pause_after_capture);
    }
    if (!enabled_) {
        return Refusal::SwitchedOff;
    }
    if (!display_ || display_->planes().empty()) {
        return Refusal::NoPlanes;
    }
    return now < captured_until_ ? std::optional(Refusal::Captured) : std::nullopt;
}

void PlaneOffload::choose(Snapshot& snapshot) {
    punches_through_ = std::ranges::any_of(snapshot.scene.windows, &SceneWindow::punches_through);
    refusal_ = refusal_of_output();
    if (!refusal_) {
        choice_->update(snapshot);
    }
    const bool holds_display =
        committed_ == Route::Planes || (display_ && display_->has_overlays_on());
    if (refusal_ || choice_->is_empty() || (!holds_display && choice_->is_plain_scan_out())) {
        route_ = holds_display ? Route::Leaving : Route::Wlroots;
    } else {
        route_ = holds_display || committed_ == Route::Entering ? Route::Planes : Route::Entering;
    }
    set_software_cursors(route_ != Route::Wlroots);

    std::vector<std::pair<std::uint64_t, const wlr_buffer*>> buffers;
    if (route_ == Route::Planes) {
        snapshot.scene.planes = choice_->layers();
        for (const LayerOnPlane& each : snapshot.scene.planes) {
            buffers.emplace_back(
                each.layer,
                wlr::texture_of(*snapshot.surface_of_layer.at(each.layer))->source.get());
        }
    }
    has_news_ = has_news_ || route_ != committed_ || buffers != layer_buffers_ ||
                (route_ == Route::Planes && choice_->has_changed());
    layer_buffers_ = std::move(buffers);
}

void PlaneOffload::set_software_cursors(bool locked) {
    if (std::exchange(locks_cursors_, locked) != locked) {
        wlr_output_lock_software_cursors(&output_, locked);
    }
}

void PlaneOffload::note_damage(std::uint64_t layer) {
    has_news_ = has_news_ || std::ranges::any_of(layer_buffers_, [&](const auto& shown) {
                    return shown.first == layer;
                });
}

std::optional<wlr::OutputFrame> PlaneOffload::frame_to_draw(bool picture_has_changed) {
    if (route_ != Route::Planes) {
        picture_.reset();
        punches_through_ = punches_through_ && takes_alpha_ && wlr_output_is_drm(&output_) &&
                           output_.render_format == DRM_FORMAT_XRGB8888;
        if (BufferLock with_alpha = punches_through_ ? pictures_.acquire() : nullptr) {
            return wlr::OutputFrame(output_, std::move(with_alpha));
        }
        pictures_.trim();
        return wlr::OutputFrame(output_);
    }
    if (!choice_->has_picture() || picture_has_changed) {
        picture_.reset();
    }
    if (!choice_->has_picture() || picture_) {
        return std::nullopt;
    }
    BufferLock next = pictures_.acquire();
    if (!next) {
        choice_->count_as_refused();
        throw Error(ErrorKind::Failed, "there is no buffer to draw into above the planes");
    }
    return wlr::OutputFrame(output_, std::move(next));
}

void PlaneOffload::prepare(const Snapshot& snapshot, const std::optional<wlr::OutputFrame>& drawn) {
    contents_.clear();
    if (route_ == Route::Planes) {
        if (drawn) {
            picture_.reset(wlr_buffer_lock(&drawn->buffer()));
        }
        contents_ = choice_->contents(snapshot, picture_.get());
    } else if (route_ == Route::Leaving) {
        contents_ = display_->on_primary_plane(drawn->buffer());
    }
    planes_used_ = std::max(static_cast<int>(contents_.size()), 1);
    has_news_ = false;
}

void PlaneOffload::count_as_scanned_out() {
    committed_ = route_;
    planes_used_ = 1;
    has_news_ = false;
}

void PlaneOffload::mark_presented(const std::vector<wlr_surface*>& surfaces) {
    for (wlr_surface* surface : surfaces) {
        if (is_by_wlroots()) {
            wlr::mark_presented(presentation_, *surface, output_);
        } else if (Feedback owed{wlr::take_feedback(presentation_, *surface)}) {
            feedback_.push_back(std::move(owed));
        }
    }
}

bool PlaneOffload::commit(std::optional<wlr::OutputFrame>& drawn, const Region& damage) {
    if (is_by_wlroots() ? drawn->commit(damage) : commit_planes()) {
        committed_ = route_;
        // The frame after either of these differs only in who commits it.
        has_news_ = has_news_ || route_ == Route::Entering || route_ == Route::Leaving;
        return true;
    }
    takes_alpha_ = takes_alpha_ && !punches_through_;
    has_news_ = true;
    feedback_.clear();
    if (route_ == Route::Planes) {
        choice_->count_as_refused();
    } else if (route_ == Route::Leaving) {
        give_way();
    }
    return false;
}

bool PlaneOffload::commit_planes() {
    // A capture needs a frame of wlroots' own. A cursor that moved is in this one.
    output_.needs_frame = output_.needs_frame && output_.attach_render_locks > 0;
    return !contents_.empty() &&
           display_->commit(std::exchange(contents_, {}), [this](const PageFlip& flip) {
               on_flip_(flip);
               tell_clients(flip);
           });
}

void PlaneOffload::tell_clients(const PageFlip& flip) {
    constexpr std::uint64_t second = 1000000000;
    wlr_presentation_event event{.output = &output_,
                                 .tv_sec = flip.nanoseconds / second,
                                 .tv_nsec = static_cast<std::uint32_t>(flip.nanoseconds % second),
                                 .refresh = static_cast<std::uint32_t>(
                                     output_.refresh > 0 ? 1000 * second / output_.refresh : 0),
                                 .seq = flip.sequence,
                                 // wlroots' flags are the protocol's.
                                 .flags = WLR_OUTPUT_PRESENT_VSYNC | WLR_OUTPUT_PRESENT_HW_CLOCK |
                                          WLR_OUTPUT_PRESENT_HW_COMPLETION};
    for (const Feedback& each : std::exchange(feedback_, {})) {
        wlr_presentation_feedback_send_presented(each.get(), &event);
    }
}

void PlaneOffload::start_afresh() {
    contents_.clear();
    picture_.reset();
    takes_alpha_ = true;
    if (display_) {
        display_->forget_planes();
        choice_->forget();
    }
}

void PlaneOffload::give_way() {
    if (display_) {
        display_->switch_off_overlays();
    }
    committed_ = Route::Wlroots;
}

std::vector<PlaneVerdict> PlaneOffload::verdicts(const Scene& scene,
                                                 std::optional<std::uint64_t> scanned_out) const {
    std::map<std::uint64_t, std::string> names;
    if (scanned_out) {
        names[*scanned_out] = "the primary plane";
    } else if (route_ == Route::Planes) {
        names = choice_->plane_names();
    }
    return refusal_ ? verdicts_of(scene, names, {}, *refusal_)
                    : verdicts_of(scene, names, choice_->refused(), Refusal::NotYet);
}

} // namespace scrim
