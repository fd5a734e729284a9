#pragma once

#include "compositor/output/snapshot.hpp"
#include "compositor/planes/alpha_swapchain.hpp"
#include "compositor/planes/kms_display.hpp"
#include "compositor/planes/scan_out_hints.hpp"
#include "compositor/planes/verdict.hpp"

namespace scrim {

/// Which of an output's layers its display will take. The display is asked again only when the
/// shape of the scene changes.
class PlaneChoice {
public:
    PlaneChoice(wlr_output& output, const Gpu& gpu, KmsDisplay& display, AlphaSwapchain& pictures,
                wlr_linux_dmabuf_v1* dmabuf_protocol);

    void update(const Snapshot& snapshot);
    /// The display failed a commit that it had passed as a test.
    void count_as_refused();
    void forget() { is_known_ = false; }

    /// In the last `update`.
    bool has_changed() const { return has_changed_; }
    bool is_empty() const { return assignment_.layout.empty(); }
    /// It is only a buffer that wlroots can scan out by itself, and keep the cursor's plane.
    bool is_plain_scan_out() const;
    bool has_picture() const;
    std::vector<LayerOnPlane> layers() const;
    /// `picture` may be null unless it `has_picture`.
    PlaneContents contents(const Snapshot& snapshot, wlr_buffer* picture) const {
        return contents_of(assignment_.layout, snapshot, picture);
    }
    /// By layer.
    std::map<std::uint64_t, std::string> plane_names() const;
    const Refusals& refused() const { return refused_; }

private:
    LayerFacts facts_of(const Layer& layer, const Snapshot& snapshot) const;
    PlaneRequest request_for(std::vector<PlaneCandidate> candidates, Size screen) const;
    PlaneContents contents_of(const PlaneLayout& layout, const Snapshot& snapshot,
                              wlr_buffer* picture) const;

    wlr_output& output_;
    const Gpu& gpu_;
    KmsDisplay& display_;
    AlphaSwapchain& pictures_;
    ScanOutHints hints_;
    bool is_known_ = false;
    PlaneRequest request_;
    PlaneAssignment assignment_;
    Refusals refused_;
    bool has_changed_ = false;
};

} // namespace scrim
