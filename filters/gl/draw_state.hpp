#pragma once

#include "filters/gl/device.hpp"
#include "filters/plan/plan.hpp"

namespace scrim::gl {

/// A draw, with what a driver may build into its program's machine code: blending, stencil,
/// filtering and formats. Many drivers put off the real compile until the first draw in each state.
class DrawState {
public:
    /// llvmpipe also builds in whether a texture's sides are powers of two, which is `by_size`.
    DrawState(const Plan& plan, const Pass& pass, const Draw& draw, bool by_size);

    /// The same as `key` of the state that these arguments make, without making it.
    static std::uint64_t key_of(const Plan& plan, const Pass& pass, const Draw& draw, bool by_size);
    std::uint64_t key() const { return key_; }
    const Paint& paint() const { return *draw_.paint; }

    /// Draws a few pixels, with textures of its own. Throws Error.
    void draw_once(const Device& device, const Program& program) const;

private:
    struct Texture {
        Size size;
        Precision precision = Precision::Byte;
    };

    static Texture small_likeness(const Plan& plan, const Input& input);

    Draw draw_;
    Precision target_;
    std::vector<Texture> inputs_;
    std::uint64_t key_;
};

/// Compiles what `state` needs on this device, uploads its files and draws once, so that a frame
/// need do none of that. What fails is left for its frame to report.
void warm_up(Device& device, const DrawState& state);

} // namespace scrim::gl
