#pragma once

#include "compositor/last_good.hpp"
#include "compositor/precompiler.hpp"
#include "compositor/server.hpp"
#include "control/control.hpp"

namespace scrim {

/// Loads a configuration, and checks what only xkbcommon can. `check` is given each custom filter.
/// Throws Error.
Configuration load_checked(const std::filesystem::path& file, const FilterCheck& check);

/// Reads the configuration again while the old one stays in force, and puts it in force whole once
/// its filters are checked and the programs that the screen will need are compiled.
class Reloader {
public:
    /// `on_end` gets the error, or an empty text.
    Reloader(Server& server, Precompiler& precompiler, ConfigurationFile& file, LastGood& last_good,
             std::function<void(const std::string&)> on_end);

    /// All who ask during one reload share the next.
    void reload(Control::Done done);
    /// Has the chains and presets of the configuration in force compiled, in the background.
    void expect_configured_effects();
    bool is_reading() const { return reader_.is_busy(); }

private:
    struct Reading {
        std::vector<DefinitionPtr> filters; ///< As far as it got.
        std::optional<ParsedConfiguration> configuration;
        std::optional<LastGood::Sources> sources;
        std::exception_ptr error;
    };

    /// Takes a step. What that throws ends the reload.
    void proceed(const std::function<void()>& step);
    void read();
    void check_filters();
    void plan();
    void put_in_force();
    void end(const std::exception_ptr& error, const std::string& message);

    Server& server_;
    Precompiler& precompiler_;
    ConfigurationFile& file_;
    LastGood& last_good_;
    std::function<void(const std::string&)> on_end_;
    std::vector<Control::Done> waiting_for_this_; ///< Empty while none is under way.
    std::vector<Control::Done> waiting_for_next_;
    ConfigurationFile::Version version_;
    Reading reading_;
    Worker reader_; ///< So that no call waits for the configuration's files.
    Listeners listeners_;
};

} // namespace scrim
