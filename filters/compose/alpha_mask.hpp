#pragma once

#include "filters/plan/image.hpp"

namespace scrim {

/// Shapes a backdrop by its window's own alpha. Where that is known ahead, clear parts get no
/// backdrop and solid parts no mask, so only the outline of the glass pays for its shape.
class AlphaMask {
public:
    AlphaMask(Graph& graph, const SceneWindow& window);

    /// Outside this, nothing of the backdrop shows.
    const Region& shown() const { return shown_; }
    /// Inside this, all of it does.
    const Region& unmasked() const { return unmasked_; }
    /// `backdrop` lies within `shown`.
    Image applied_to(const Image& backdrop) const;

private:
    void add_known_alpha(const Layer& layer);

    Graph& graph_;
    const SceneWindow& window_;
    Region shown_;
    Region unmasked_;
};

} // namespace scrim
