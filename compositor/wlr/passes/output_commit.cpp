#include "compositor/wlr/output_commit.hpp"

#include "compositor/wlr/passes/render_pass.hpp"
#include "compositor/wlr/renderer_parts.hpp"

namespace scrim::wlr {
namespace {

struct State : wlr_output_state {
    State() : wlr_output_state{} { wlr_output_state_init(this); }
    ~State() { wlr_output_state_finish(this); }
    State(const State&) = delete;
    State& operator=(const State&) = delete;
};

int millihertz_for(wlr_output& output, int asked) {
    constexpr int usual_millihertz = 60000;
    if (wlr_output_is_headless(&output)) {
        return asked > 0 ? asked : usual_millihertz;
    }
    // A window refreshes with its host, and wlroots refuses a mode that says otherwise.
    return wlr_output_is_drm(&output) ? asked : 0;
}

bool finish(wlr_output& output, const State& state, bool only_test) {
    return wlr_output_test_state(&output, &state) &&
           (only_test || wlr_output_commit_state(&output, &state));
}

/// A host may give the size while the output is still being lit, when no mode can be set.
void follow_window_size(Listeners& listeners, wlr_output& output) {
    const auto asked = std::make_shared<std::optional<Size>>();
    const auto resize = [asked, &output] {
        if (*asked && output.enabled) {
            commit(output, {.custom_size = std::exchange(*asked, std::nullopt)});
        }
    };
    listeners.on(output.events.frame, resize);
    listeners.on<wlr_output_event_request_state>(
        output.events.request_state, [asked, resize, &output](const auto& request) {
            const wlr_output_state& state = *request.state;
            if (state.committed == WLR_OUTPUT_STATE_MODE &&
                state.mode_type == WLR_OUTPUT_STATE_MODE_CUSTOM) {
                *asked = Size{state.custom_mode.width, state.custom_mode.height};
                resize();
            } else {
                wlr_output_commit_state(&output, &state);
            }
        });
}

} // namespace

bool commit(wlr_output& output, const OutputChange& change, bool only_test) {
    State state;
    if (change.enabled) {
        wlr_output_state_set_enabled(&state, *change.enabled);
    }
    if (change.enabled.value_or(output.enabled)) {
        if (change.mode != nullptr) {
            wlr_output_state_set_mode(&state, change.mode);
        } else if (change.custom_size) {
            wlr_output_state_set_custom_mode(&state, change.custom_size->width,
                                             change.custom_size->height,
                                             millihertz_for(output, change.custom_millihertz));
        } else if (wlr_output_is_headless(&output)) {
            wlr_output_state_set_custom_mode(&state, output.width, output.height,
                                             millihertz_for(output, output.refresh));
        }
    }
    if (change.transform) {
        wlr_output_state_set_transform(&state, static_cast<wl_output_transform>(*change.transform));
    }
    if (change.scale) {
        wlr_output_state_set_scale(&state, static_cast<float>(*change.scale));
    }
    if (change.format) {
        wlr_output_state_set_render_format(&state, *change.format);
    }
    return state.committed == 0 || finish(output, state, only_test);
}

bool scan_out(wlr_output& output, wlr_buffer& buffer) {
    State state;
    wlr_output_state_set_buffer(&state, &buffer);
    return wlr_output_is_direct_scanout_allowed(&output) && finish(output, state, false);
}

OutputFrame::OutputFrame(wlr_output& output) : output_(output) {
    if (wlr_output_configure_primary_swapchain(&output, nullptr, &output.swapchain)) {
#if SCRIM_WLR_HAS_AGELESS_SWAPCHAIN
        buffer_.reset(wlr_swapchain_acquire(output.swapchain));
#else
        buffer_.reset(wlr_swapchain_acquire(output.swapchain, nullptr));
#endif
    }
    if (!buffer_) {
        throw Error(ErrorKind::Failed, "there is no buffer to draw into");
    }
}

void OutputFrame::draw_cursors(const Region& region) {
    Gpu& gpu = gpu_of(*output_.renderer);
    wlr_render_pass* pass = begin_pass_over(gpu, gpu.target_of(*buffer_)->framebuffer);
    wlr_output_add_software_cursors_to_render_pass(&output_, pass, region.raw());
    wlr_render_pass_submit(pass);
}

bool OutputFrame::commit(const Region& damage) {
    State state;
    wlr_output_state_set_buffer(&state, buffer_.get());
    // No damage means all. Only then does X11 drop a frame that is due at the same time, such as
    // the black one that lit the output, which it might otherwise show last.
    if (!(Region(Box{0, 0, buffer_->width, buffer_->height}) - damage).empty()) {
        wlr_output_state_set_damage(&state, damage.raw());
    }
    return wlr_output_commit_state(&output_, &state);
}

void on_reshaped(Listeners& listeners, wlr_output& output, const std::function<void()>& handler) {
    follow_window_size(listeners, output);
    listeners.on<wlr_output_event_commit>(output.events.commit, [handler](const auto& commit) {
        constexpr auto shape = WLR_OUTPUT_STATE_MODE | WLR_OUTPUT_STATE_SCALE |
                               WLR_OUTPUT_STATE_TRANSFORM | WLR_OUTPUT_STATE_ENABLED;
        if ((commit.state->committed & shape) != 0) {
            handler();
        }
    });
}

} // namespace scrim::wlr
