#pragma once

#include "compositor/output/plane_choice.hpp"
#include "compositor/wlr/output_commit.hpp"

namespace scrim {

/// Moves an output's frames from wlroots to display planes and back, with no wrong frame between.
class PlaneOffload {
public:
    /// Who commits a frame, and with what.
    enum class Route {
        Wlroots,
        /// wlroots, once more: that takes its cursor and any client's buffer off the display.
        Entering,
        Planes,
        /// A composed frame, committed here, since only that switches the overlays off with it.
        Leaving,
    };

    /// `schedule` asks for a frame. `on_flip` is for the frames that wlroots does not commit.
    PlaneOffload(wlr_output& output, wl_event_loop* loop, const Gpu& gpu,
                 wlr_presentation& presentation, wlr_linux_dmabuf_v1* dmabuf_protocol,
                 std::function<void()> schedule, std::function<void(const PageFlip&)> on_flip);

    void set_enabled(bool enabled) { enabled_ = enabled; }
    /// Begins a frame, and says in its scene what is on planes.
    void choose(Snapshot& snapshot);
    Route route() const { return route_; }
    /// There is something to commit, even if the GPU has nothing to draw.
    bool has_news() const { return has_news_; }
    void note_damage(std::uint64_t layer);

    /// Their clients will hear when this frame is shown.
    void mark_presented(const std::vector<wlr_surface*>& surfaces);
    /// What the GPU is to draw into, if anything. Throws Error.
    std::optional<wlr::OutputFrame> frame_to_draw(bool picture_has_changed);
    /// Gathers what `commit` will need, while the snapshot holds.
    void prepare(const Snapshot& snapshot, const std::optional<wlr::OutputFrame>& drawn);
    /// `damage` is in the buffer's pixels. False if the display refuses.
    bool commit(std::optional<wlr::OutputFrame>& drawn, const Region& damage);
    /// In place of the last three, for a buffer that wlroots scanned out.
    void count_as_scanned_out();

    /// What is known of the display no longer holds.
    void start_afresh();
    /// Before wlroots changes the mode, or switches the output off.
    void give_way();

    /// These are of the frame that was last begun.
    bool shows_picture() const { return route_ != Route::Planes || picture_; }
    int planes_used() const { return planes_used_; }
    std::vector<PlaneVerdict> verdicts(const Scene& scene,
                                       std::optional<std::uint64_t> scanned_out) const;

private:
    using Feedback = Owned<wlr_presentation_feedback, wlr_presentation_feedback_destroy>;

    std::optional<Refusal> refusal_of_output();
    bool is_by_wlroots() const { return route_ == Route::Wlroots || route_ == Route::Entering; }
    void set_software_cursors(bool locked);
    bool commit_planes();
    void tell_clients(const PageFlip& flip);

    wlr_output& output_;
    wlr_presentation& presentation_;
    std::function<void(const PageFlip&)> on_flip_;
    AlphaSwapchain pictures_;
    std::unique_ptr<KmsDisplay> display_;
    std::optional<PlaneChoice> choice_;

    bool enabled_ = true;
    std::optional<Refusal> refusal_;
    std::chrono::steady_clock::time_point captured_until_;
    Timer capture_ended_;
    Route route_ = Route::Wlroots;
    Route committed_ = Route::Wlroots;
    bool has_news_ = false;
    bool locks_cursors_ = false;
    bool punches_through_ = false;
    bool takes_alpha_ = true; ///< Until the primary plane refuses it.

    BufferLock picture_; ///< The last that was drawn for planes.
    std::vector<std::pair<std::uint64_t, const wlr_buffer*>> layer_buffers_;
    PlaneContents contents_;
    int planes_used_ = 1;
    std::vector<Feedback> feedback_;
};

} // namespace scrim
