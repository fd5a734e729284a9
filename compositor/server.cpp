#include "compositor/server.hpp"

#include "compositor/base/log.hpp"
#include "compositor/shell/locked_windows.hpp"
#include "compositor/wlr/request_guard.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

constexpr Size usual_size{1280, 720};

} // namespace

Server::Server(wl_display* display, ServerOptions options)
    : display_(display), loop_(wl_display_get_event_loop(display)), options_(std::move(options)),
      backend_(display, options_.backend),
      gpu_(loop_, wlr_backend_get_drm_fd(backend_.primary()), options_.backend == BackendKind::Drm,
           options_.device),
      desktop_(loop_, options_.load_configuration(gpu_.device()),
               options_.backend == BackendKind::Drm ? WhenOutputIsAbsent::Hide
                                                    : WhenOutputIsAbsent::UseAnother),
      renderer_(wlr::make_renderer(gpu_)),
      allocator_(wlr_allocator_autocreate(backend_.primary(), renderer_.get())),
      buffer_protocols_(display, *renderer_, gpu_), layout_(wlr::create_output_layout(display)),
      presentation_(wlr::create_presentation(display, backend_.get())),
      admission_(
          display, requests_, [this] { return a_rule_locks(desktop_.settings()); },
          [this] { return standings_of(desktop_.windows(), desktop_.policy()); }),
      clients_(
          display,
          {.sandbox_of = [this](const wl_client* client) { return extensions_.sandbox_of(client); },
           .on_caught_up = [this] { desktop_.rearrange(); }}),
      compositor_(*wlr::create_compositor(display, renderer_.get())),
      commits_(loop_, compositor_, desktop_, gpu_.largest_buffer()), shells_(display, desktop_),
      seat_(display, *layout_, requests_, desktop_, recent_input_, backend_.session()),
      output_management_(loop_, display, desktop_, gpu_.largest_buffer()),
      idle_inhibitors_(display, desktop_),
      idle_notifier_(display, desktop_, idle_inhibitors_, seat_.events.used),
      extensions_(display, compositor_, *layout_, requests_, desktop_, recent_input_, gpu_),
      protocol_filter_(display, requests_, desktop_, buffer_protocols_,
                       options_.backend == BackendKind::Drm),
      last_window_closed_(loop_, [this] {
          // The windows also go when the host does, and that is no success.
          if (backend_.get() != nullptr) {
              options_.stop(EXIT_SUCCESS);
          }
      }) {
    log_line(gpu_.summary());
    wlr::guard_requests(requests_);
    if (!allocator_) {
        throw Error(ErrorKind::Failed, "the display and the GPU have no kind of buffer in common");
    }
    gpu_.device().set_mesh_warps(desktop_.settings().render.mesh_warps);

    wlr_backend& backend = *backend_.get();
    backend_listeners_.on<wlr_output>(backend.events.new_output,
                                      [this](auto& output) { add_output(output); });
    backend_listeners_.on<wlr_input_device>(backend.events.new_input,
                                            [this](auto& device) { seat_.add(device); });
    backend_listeners_.on(backend.events.destroy, [this] { backend_listeners_.clear(); });
    if (wlr_session* session = backend_.session()) {
        backend_listeners_.on(session->events.destroy, [this] { backend_listeners_.clear(); });
        backend_listeners_.on(session->events.active, [this] {
            for (const auto& output : desktop_.outputs()) {
                output->presenter().start_afresh();
            }
        });
    }
}

/// Clients and outputs hold textures, so they go while there is still a GL context.
Server::~Server() {
    options_.stop = [](int) {};
    wl_display_destroy_clients(display_);
    backend_listeners_.clear();
    backend_.close();
}

void Server::start() {
    backend_.start();
    if (options_.backend == BackendKind::Drm) {
        return;
    }
    for (const Size size : options_.sizes) {
        if (std::max(size.width, size.height) > gpu_.largest_buffer()) {
            throw Error(ErrorKind::LimitExceeded,
                        fmt::format("an output of {}x{} is over the limit of {} pixels a side",
                                    size.width, size.height, gpu_.largest_buffer()));
        }
        next_size_ = size;
        backend_.add_output(size);
    }
    if (options_.sizes.empty()) {
        backend_.add_output(usual_size);
    }
}

void Server::add_output(wlr_output& device) {
    if (device.non_desktop || !wlr_output_init_render(&device, allocator_.get(), renderer_.get())) {
        log_line(fmt::format("{} is left dark: it is no desktop display, or not this GPU's",
                             device.name));
        return;
    }
    // wlroots opens its X11 windows at 1024x768, and the other kinds at the usual size.
    if (options_.backend == BackendKind::X11 && !next_size_) {
        const OutputRule rule = desktop_.policy().output_rule(device.name);
        next_size_ = rule.mode || rule.modeline ? std::nullopt : std::optional(usual_size);
    }
    auto output = std::make_unique<Output>(
        device, *layout_, std::exchange(next_size_, std::nullopt),
        Presenter::Needs{
            .loop = loop_,
            .gpu = gpu_,
            .presentation = *presentation_,
            .dmabuf_protocol = buffer_protocols_.linux_dmabuf(),
            .painting = {.has_screen = options_.backend != BackendKind::Headless,
                         .show_damage = options_.show_damage},
            .advance = [this] { desktop_.advance(); },
            .snapshot =
                [this, &device] {
                    return composer_.composition_of(*desktop_.outputs().of(&device));
                },
            .on_gpu_lost =
                [this] {
                    log_line("the GPU was reset and its context is lost; exiting to be restarted");
                    options_.stop(EXIT_FAILURE);
                },
            .on_quality_changed =
                [this, &device] {
                    wl_signal_emit(&desktop_.events.quality_changed,
                                   desktop_.outputs().of(&device));
                },
            .on_planes_changed = [this] { desktop_.rearrange(); }},
        [this] { outputs_changed(); });
    output->listeners.on(device.events.destroy, [this, gone = output.get()] {
        desktop_.remove(*gone);
        if (desktop_.outputs().empty() && options_.backend != BackendKind::Drm) {
            last_window_closed_.request();
        }
    });
    desktop_.add(std::move(output));
}

void Server::outputs_changed() {
    desktop_.rearrange();
    wl_signal_emit(&desktop_.events.outputs_changed, nullptr);
}

} // namespace scrim
