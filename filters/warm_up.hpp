#pragma once

#include "filters/base/error.hpp"
#include "filters/gl/draw_state.hpp"

/// Works out what scenes will need before they show, so that an effect does not stall the frame in
/// which it first does. It makes no GL call, and can run on any thread.
namespace scrim {

/// What a change will do to one output.
struct SceneChange {
    Scene now;
    std::optional<Scene> start; ///< Of a transition, if it has one.
    Scene end;
};

/// Effects that show together, since neighbouring ones share shaders.
struct EffectUse {
    Effect output;
    Effect content;
    Effect backdrop;
    Effect surround;
    double scale = 1;
    bool rounded = false;
    bool shaped_by_alpha = false;
    Channels channels = Channels::Bgra; ///< Of clients' textures.
};

/// The effects as they fade in on sample windows, for when the real ones are not there yet.
SceneChange sample_change(const EffectUse& use);

struct Rehearsal {
    std::vector<gl::DrawState> states; ///< Each once.
    /// Set if a frame would pass one of the limits on its work, and by more than it does now.
    std::optional<Error> excess;
};

/// Plans whole frames of the changes. `by_size` is as for a DrawState.
Rehearsal rehearse(const std::vector<SceneChange>& changes, const PlanOptions& options,
                   bool by_size);

/// Moves all of a window, in pixels.
void shift(SceneWindow& window, int right, int down);

} // namespace scrim
