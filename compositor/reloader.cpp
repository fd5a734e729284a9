#include "compositor/reloader.hpp"

#include "compositor/base/log.hpp"
#include "compositor/foresight.hpp"
#include "filters/effects/apply.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

struct ConfiguredUse {
    EffectUse use;
    bool fades_in = true;
};

std::vector<ConfiguredUse> uses_in(const Configuration& configuration) {
    const auto effect = [&](const std::optional<ChainText>& chain) {
        if (!chain) {
            return Effect{};
        }
        return Effect{{configuration.catalogue.parse(chain->text)}};
    };
    std::vector<ConfiguredUse> uses;
    for (const OutputRule& rule : configuration.settings.outputs) {
        if (rule.content) {
            uses.push_back({{.output = effect(rule.content)}});
        }
    }
    for (const WindowRule& rule : configuration.settings.windows) {
        const auto content = rule.value_of<ChainText>("content");
        const auto backdrop = rule.value_of<ChainText>("backdrop");
        const auto surround = rule.value_of<ChainText>("surround");
        if (content || backdrop || surround) {
            uses.push_back(
                {{.content = effect(content),
                  .backdrop = effect(backdrop),
                  .surround = effect(surround),
                  .rounded = rule.value_of<double>("corner-radius").value_or(0) > 0,
                  .shaped_by_alpha = rule.value_of<double>("backdrop-alpha").value_or(0) > 0}});
        }
    }
    // Every scrim pays for this one, and it appears at once when a client asks.
    if (Effect glass = effect(configuration.settings.render.background_effect);
        changes_something(glass)) {
        uses.push_back({.use = {.backdrop = std::move(glass)}, .fades_in = false});
    }
    for (const auto& [name, chain] : configuration.settings.presets) {
        uses.push_back({{.output = effect(chain)}});
        uses.push_back({{.content = uses.back().use.output}});
    }
    return uses;
}

} // namespace

Configuration load_checked(const std::filesystem::path& file, const FilterCheck& check) {
    Configuration configuration = load_configuration(file, check);
    if (configuration.settings.keyboard != KeyboardSettings{}) {
        try {
            keymap_for(configuration.settings.keyboard);
        } catch (const Error& error) {
            throw Error(error.kind(), fmt::format("{}: {}", file.string(), error.what()));
        }
    }
    return configuration;
}

Reloader::Reloader(Server& server, Precompiler& precompiler, ConfigurationFile& file,
                   LastGood& last_good, std::function<void(const std::string&)> on_end)
    : server_(server), precompiler_(precompiler), file_(file), last_good_(last_good),
      on_end_(std::move(on_end)), reader_(server.loop(), "scrim-reloader") {
    listeners_.on(server.desktop().events.reconfigured, [this] { expect_configured_effects(); });
}

void Reloader::reload(Control::Done done) {
    waiting_for_next_.push_back(std::move(done));
    if (waiting_for_this_.empty()) {
        proceed([this] { read(); });
    }
}

void Reloader::proceed(const std::function<void()>& step) {
    try {
        step();
    } catch (const std::exception& error) {
        end(std::current_exception(), error.what());
    }
}

void Reloader::read() {
    waiting_for_this_ = std::exchange(waiting_for_next_, {});
    version_ = file_.to_load();
    reader_.run(
        [version = version_, run_time = server_.desktop().policy().run_time_chains()] {
            Reading reading;
            const auto note = [&](const DefinitionPtr& filter) {
                reading.filters.push_back(filter);
            };
            try {
                Configuration configuration = load_checked(version.file, note);
                reading.sources = LastGood::Sources::of(version, configuration.catalogue);
                reading.configuration.emplace(std::move(configuration), run_time);
            } catch (const Error&) {
                reading.error = std::current_exception();
            }
            return reading;
        },
        [this](std::future<Reading>& reading) {
            proceed([&] {
                reading_ = reading.get();
                check_filters();
            });
        });
}

void Reloader::check_filters() {
    const Catalogue& in_force = server_.desktop().policy().configuration().catalogue;
    std::erase_if(reading_.filters, [&](const DefinitionPtr& filter) {
        const DefinitionPtr known = in_force.find(filter->name);
        return known && known->id == filter->id;
    });
    precompiler_.check(reading_.filters, [this](const std::exception_ptr& error) {
        proceed([&] {
            // The filters were read first, so their faults are told first.
            if (error || reading_.error) {
                std::rethrow_exception(error ? error : reading_.error);
            }
            plan();
        });
    });
}

void Reloader::plan() {
    server_.desktop().advance();
    Policy trial = server_.desktop().policy();
    trial.reconfigure(*reading_.configuration);
    const gl::Device& device = server_.gpu().device();
    const PlanOptions options =
        device.plan_options(trial.configuration().settings.render.mesh_warps);
    precompiler_.worker().run(
        [scenes = foresee(server_, std::move(trial), false), options,
         by_size = device.capabilities().is_software] {
            return rehearse(scenes, options, by_size);
        },
        [this](std::future<Rehearsal>& rehearsal) {
            proceed([&] {
                precompiler_.warm(rehearsal.get().states,
                                  [this] { proceed([this] { put_in_force(); }); });
            });
        });
}

void Reloader::put_in_force() {
    const Settings& settings = reading_.configuration->rules.configuration().settings;
    file_.accept(version_, settings);
    last_good_.keep(std::move(reading_.sources));
    server_.gpu().device().set_mesh_warps(settings.render.mesh_warps);
    server_.desktop().reconfigure(std::move(*reading_.configuration));
    log_line("the configuration was reloaded");
    end(nullptr, "");
}

void Reloader::end(const std::exception_ptr& error, const std::string& message) {
    reading_ = {};
    on_end_(message);
    for (const Control::Done& done : std::exchange(waiting_for_this_, {})) {
        done({.error = error});
    }
    if (!waiting_for_next_.empty()) {
        proceed([this] { read(); });
    }
}

void Reloader::expect_configured_effects() {
    reader_.run([configuration =
                     server_.desktop().policy().configuration()] { return uses_in(configuration); },
                [this](std::future<std::vector<ConfiguredUse>>& uses) {
                    const Output* output = server_.desktop().outputs().named("*");
                    for (auto& [use, fades_in] : uses.get()) {
                        use.scale = output != nullptr ? output->scale() : 1;
                        precompiler_.expect(std::move(use), fades_in);
                    }
                });
}

} // namespace scrim
