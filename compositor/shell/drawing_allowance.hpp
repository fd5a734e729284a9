#pragma once

#include "filters/plan/scene.hpp"

namespace scrim {

/// How much one window, or all windows of one untrusted user, may add to an output's frame. So a
/// client that piles up surfaces loses its own lowest ones, and nobody else loses frames or
/// effects.
class DrawingAllowance {
public:
    static constexpr int most_screens = 8; ///< Of pixels that are blended or filtered.
    static constexpr int most_layers = 512;
    static constexpr int most_opaque_boxes = 4096;

    explicit DrawingAllowance(Size output);

    /// Takes parts from the top down, and strips each of what is past the allowance. False if it
    /// had to.
    bool admit(SceneWindow& part);

private:
    bool admit(const SceneWindow& part, const Layer& layer);

    Box canvas_;
    std::int64_t screen_; ///< In pixels, of which a small output is allowed more.
    std::int64_t pixels_ = 0;
    int layers_ = 0;
    Region opaque_;
    bool is_spent_ = false;
};

} // namespace scrim
