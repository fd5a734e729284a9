#include "compositor/wlr/output_commit.hpp"

namespace scrim::wlr {
namespace {

bool finish(wlr_output& output, bool only_test) {
    const bool accepted = wlr_output_test(&output) && (only_test || wlr_output_commit(&output));
    wlr_output_rollback(&output);
    return accepted;
}

} // namespace

bool commit(wlr_output& output, const OutputChange& change, bool only_test) {
    if (change.enabled) {
        wlr_output_enable(&output, *change.enabled);
    }
    if (change.enabled.value_or(output.enabled)) {
        if (change.mode != nullptr) {
            wlr_output_set_mode(&output, change.mode);
        } else if (change.custom_size) {
            wlr_output_set_custom_mode(&output, change.custom_size->width,
                                       change.custom_size->height, change.custom_millihertz);
        }
    }
    if (change.transform) {
        wlr_output_set_transform(&output, static_cast<wl_output_transform>(*change.transform));
    }
    if (change.scale) {
        wlr_output_set_scale(&output, static_cast<float>(*change.scale));
    }
    return output.pending.committed == 0 || finish(output, only_test);
}

bool scan_out(wlr_output& output, wlr_buffer& buffer) {
    wlr_output_attach_buffer(&output, &buffer);
    return finish(output, false);
}

OutputFrame::OutputFrame(wlr_output& output) : output_(output) {
    if (!wlr_output_attach_render(&output, nullptr)) {
        throw Error(ErrorKind::Failed, "there is no buffer to draw into");
    }
    buffer_ = output.back_buffer;
}

OutputFrame::~OutputFrame() {
    wlr_output_rollback(&output_);
}

void OutputFrame::draw_cursors(const Region& region) {
    wlr_renderer_begin(output_.renderer, output_.width, output_.height);
    wlr_output_render_software_cursors(&output_, region.raw());
    wlr_renderer_end(output_.renderer);
}

bool OutputFrame::commit(const Region& damage) {
    wlr_output_set_damage(&output_, damage.raw());
    return wlr_output_commit(&output_);
}

void on_reshaped(Listeners& listeners, wlr_output& output, const std::function<void()>& handler) {
    listeners.on(output.events.mode, handler);
    listeners.on<wlr_output_event_commit>(output.events.commit, [handler](const auto& commit) {
        constexpr auto shape =
            WLR_OUTPUT_STATE_SCALE | WLR_OUTPUT_STATE_TRANSFORM | WLR_OUTPUT_STATE_ENABLED;
        if ((commit.committed & shape) != 0) {
            handler();
        }
    });
}

} // namespace scrim::wlr
