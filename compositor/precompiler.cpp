#include "compositor/precompiler.hpp"

namespace scrim {
namespace {

/// A timer, unlike an idle source, lets clients and frames in between.
constexpr std::chrono::milliseconds pause{1};

} // namespace

Precompiler::Precompiler(wl_event_loop* loop, Server& server)
    : server_(server), warm_up_(server.gpu().device()), next_step_(loop, [this] {
          if (warm_up_.step()) {
              next_step_.restart(pause);
          }
      }) {
    listeners_.on(server.desktop().events.reconfigured, [this] { queue_configuration(); });
    queue_configuration();
}

void Precompiler::queue_configuration() {
    const auto& [settings, catalogue, folders] = server_.desktop().policy().configuration();
    const Output* output = server_.desktop().output_named("*");
    const auto expect = [&, &filters = catalogue](std::optional<Slot> slot,
                                                  const std::optional<ChainText>& chain,
                                                  bool rounded) {
        if (!chain) {
            return;
        }
        WarmUp::Use use{.slot = slot,
                        .effect = {{filters.parse(chain->text)}},
                        .scale = output != nullptr ? output->scale() : 1,
                        .rounded = rounded};
        warm_up_.expect(use);
        if (server_.gpu().dmabuf() != nullptr) {
            use.channels = Channels::Rgba;
            warm_up_.expect(use);
        }
    };
    for (const OutputRule& rule : settings.outputs) {
        expect(std::nullopt, rule.content, false);
    }
    for (const WindowRule& rule : settings.windows) {
        const bool rounded = rule.keys.corner_radius.value_or(0) > 0;
        expect(Slot::Content, rule.keys.content, rounded);
        expect(Slot::Backdrop, rule.keys.backdrop, rounded);
        expect(Slot::Surround, rule.keys.surround, rounded);
    }
    for (const auto& [name, chain] : settings.presets) {
        expect(std::nullopt, chain, false);
        expect(Slot::Content, chain, false);
    }
    next_step_.restart(pause);
}

} // namespace scrim
