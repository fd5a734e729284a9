#pragma once

#include "filters/effects/context.hpp"

namespace scrim {

/// One blur for several backdrops. Windows whose backdrops begin with the same blur, and see
/// nothing that is drawn between them, have the same picture to blur. So they need only one set of
/// passes, which draws the part that each of them shows.
class SharedBlur {
public:
    /// The blur with which `backdrop` begins, if its grid is coarse enough for one texture to span
    /// several windows cheaply. Else null.
    static const Filter* of(const Effect& backdrop, const Scene& scene);
    /// Bounds `first`, which is in `scene`, and the later windows that are likely to share its
    /// blur.
    static Box likely_span(const SceneWindow& first, const Scene& scene);

    /// `blurred` is right in `span`. It was made from the first `draws_under` draws of the stack.
    SharedBlur(const Filter& blur, Image blurred, const Box& span, std::size_t draws_under)
        : blur_(&blur), blurred_(std::move(blurred)), span_(span), draws_under_(draws_under) {}

    /// True if it is the blur that `window` would make of `stack`.
    bool serves(const SceneWindow& window, const Scene& scene,
                const std::vector<Draw>& stack) const;
    const Image& blurred() const { return blurred_; }

private:
    const Filter* blur_;
    Image blurred_;
    Box span_;
    std::size_t draws_under_;
};

} // namespace scrim
