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
    const auto& [settings, catalogue] = server_.desktop().policy().configuration();
    const Output* output = server_.desktop().outputs().named("*");
    const auto effect = [&filters = catalogue](const std::optional<ChainText>& chain) {
        if (!chain) {
            return Effect{};
        }
        return Effect{{filters.parse(chain->text)}};
    };
    const auto expect = [&](WarmUp::Use use) {
        use.scale = output != nullptr ? output->scale() : 1;
        warm_up_.expect(use);
        if (server_.gpu().dmabuf() != nullptr) {
            use.channels = Channels::Rgba;
            warm_up_.expect(use);
        }
    };
    for (const OutputRule& rule : settings.outputs) {
        if (rule.content) {
            expect({.output = effect(rule.content)});
        }
    }
    for (const WindowRule& rule : settings.windows) {
        const auto content = rule.value_of<ChainText>("content");
        const auto backdrop = rule.value_of<ChainText>("backdrop");
        const auto surround = rule.value_of<ChainText>("surround");
        if (content || backdrop || surround) {
            expect({.content = effect(content),
                    .backdrop = effect(backdrop),
                    .surround = effect(surround),
                    .rounded = rule.value_of<double>("corner-radius").value_or(0) > 0,
                    .shaped_by_alpha = rule.value_of<double>("backdrop-alpha").value_or(0) > 0});
        }
    }
    for (const auto& [name, chain] : settings.presets) {
        expect({.output = effect(chain)});
        expect({.content = effect(chain)});
    }
    next_step_.restart(pause);
}

} // namespace scrim
