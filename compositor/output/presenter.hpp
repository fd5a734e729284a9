#pragma once

#include "compositor/output/frame_budget.hpp"
#include "compositor/output/pacing.hpp"
#include "compositor/output/painter.hpp"
#include "compositor/output/plane_offload.hpp"
#include "control/settings.hpp"

namespace scrim {

struct FrameStatistics {
    std::int64_t frames = 0;
    bool scanned_out = false; ///< The last frame was only clients' buffers, and took no pass.
    int planes = 0;
    std::vector<PlaneVerdict> verdicts;
    Plan last_plan;
};

/// Takes one output's frames from scene to display, at the times that its `Pacing` gives.
class Presenter {
public:
    struct Needs {
        wl_event_loop* loop;
        Gpu& gpu;
        wlr_presentation& presentation;
        wlr_linux_dmabuf_v1* dmabuf_protocol; ///< Null if it is not offered.
        Painter::Options painting;
        std::function<void()> advance; ///< Brings what `snapshot` gives up to now.
        std::function<Snapshot()> snapshot;
        std::function<void()> on_gpu_lost;
        std::function<void()> on_quality_changed;
        std::function<void()> on_planes_changed;
    };

    Presenter(wlr_output& output, Needs needs);

    void configure(const RenderSettings& settings);
    void set_late_drawing(bool late) { pacing_.set_late_drawing(late); }
    /// The scene may have changed. If it has not, no frame is drawn.
    void schedule();
    void damage(std::uint64_t layer, const Region& texels);
    /// Whatever the display and its buffers held is gone.
    void start_afresh();
    /// Due before the mode is changed, or the output is switched off.
    void leave_planes();

    /// Upright, with no cursor. Throws Error.
    Picture screenshot(bool unfiltered);
    const FrameStatistics& statistics() const { return statistics_; }
    std::int64_t missed_frames() const { return pacing_.missed_frames(); }
    bool has_on_plane(std::uint64_t window) const;
    FrameBudget& budget() { return budget_; }
    const Renderer& renderer() const { return painter_.renderer(); }

private:
    struct FrameInFlight {
        std::optional<wlr::OutputFrame> frame; ///< Unset if the GPU had nothing to draw.
        Region damage;                         ///< In its buffer's pixels.
    };

    Snapshot snapshot_now() const;
    void follow(const Pacing::Orders& orders, const Snapshot* snapshot = nullptr);
    void frame();
    void present(const Snapshot& snapshot, const Pacing::Frame& timing);
    void draw(const Snapshot& snapshot);
    void note_verdicts(const Scene& scene, std::optional<std::uint64_t> scanned_out);
    void commit();
    void count_as_shown();
    void note_flip(const PageFlip& flip);
    void fail(const std::string& cause, bool clients_wait);

    wlr_output& output_;
    Needs needs_;
    Pacing pacing_;
    Painter painter_;
    PlaneOffload planes_;
    FrameBudget budget_;
    FrameStatistics statistics_;
    std::vector<PlaneVerdict> on_planes_; ///< Those of its verdicts that name a plane.
    bool may_scan_out_ = true;
    std::optional<FrameInFlight> in_flight_;

    Deferred soon_;
    Timer wake_;
    FenceWait gpu_done_;
    Listeners listeners_;
};

} // namespace scrim
