#pragma once

#include "filters/plan/graph.hpp"

namespace scrim {

/// Holds the draws of protected windows back until every filter has run. Windows are given bottom
/// first, and each call returns the draws that stay in the picture that filters read.
class Protection {
public:
    /// The draws of one window.
    struct Held {
        const SceneWindow* locked = nullptr; ///< The window, if it has shapes to keep distinct.
        std::vector<Draw> draws;
    };

    explicit Protection(const Scene& scene);

    /// `window` is one of the scene's, and protected.
    std::vector<Draw> protect(const SceneWindow& window, const std::vector<Draw>& own);
    /// Likewise for a punched hole, over which windows keep their own effects.
    std::vector<Draw> punch(const Graph& graph, const SceneWindow& window,
                            const std::vector<Draw>& hole);
    bool touches(const Box& box) const { return area_.touches(box); }
    /// A window over a protected one hides it where it is opaque. Elsewhere it is held back too,
    /// as `bare`, which is `own` without its effects.
    std::vector<Draw> cover(const std::vector<Draw>& own, const std::vector<Draw>& bare);

    const std::vector<Held>& held_back() const { return held_back_; }

private:
    /// The windows under a filter that could show a copy of them.
    std::vector<std::uint64_t> kept_from_filters_;
    std::vector<Held> held_back_;
    Region area_;
    Region punched_; ///< Part of that area.
};

} // namespace scrim
