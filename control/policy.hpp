#pragma once

#include "control/configuration.hpp"
#include "control/configured_rules.hpp"
#include "control/look.hpp"
#include "control/moving_look.hpp"
#include "control/record.hpp"
#include "control/requests.hpp"
#include "control/run_time_rules.hpp"
#include "filters/base/error.hpp"

#include <functional>
#include <set>

namespace scrim {

/// What came of a batch of requests.
struct Outcome {
    std::vector<std::uint32_t> matched; ///< One for each request.
    std::set<WindowId> unfocus;         ///< They give the keyboard up, before `focus` gets it.
    std::optional<WindowId> focus;
    std::vector<WindowId> close;
};

/// Requests that are checked as far as they can be without knowing the windows and outputs.
struct CheckedBatch {
    /// It may read files, but touches no policy, so it can be made on any thread.
    CheckedBatch(const std::vector<Request>& requests, const std::string& caller,
                 const Catalogue& catalogue);

    std::size_t size;
    std::vector<Change> changes;
    /// Of the request after `changes`. It is kept, since one of those may be refused first.
    std::optional<Error> refusal;
};

/// A configuration with all its chains parsed. That may read files, so it too is made aside.
struct ParsedConfiguration {
    /// `run_time` are the chains that callers have set. Throws Error.
    ParsedConfiguration(Configuration configuration, const std::vector<ChainPtr>& run_time);

    ConfiguredRules rules;
    RenewedChains renewed;
};

/// Lays what was set at run time over the configuration, and moves between looks over time.
/// It knows nothing of Wayland, and never reads the clock.
class Policy {
public:
    /// Where a window is now, in its output: the start of a move when no rule had placed it.
    using BoundsOf = std::function<Box(WindowId)>;

    Policy(Configuration configuration, BoundsOf bounds_of);

    const Configuration& configuration() const;
    /// All or nothing. Run-time chains are parsed anew, so they follow presets and custom filters;
    /// one that no longer parses keeps its last good form.
    void reconfigure(ParsedConfiguration configuration);
    void reconfigure(Configuration configuration) {
        reconfigure(ParsedConfiguration(std::move(configuration), run_time_chains()));
    }
    std::vector<ChainPtr> run_time_chains() const { return run_time_.chains(); }

    /// Adds a window, or matches it anew. A new one has its look at once.
    void put_window(WindowId id, WindowIdentity identity);
    /// As it was put, and with `is_impostor` set.
    const WindowIdentity& identity(WindowId id) const { return windows_.at(id).identity; }
    void remove_window(WindowId id);
    void add_output(const std::string& name);
    void remove_output(const std::string& name);

    /// All or nothing; throws Error.
    Outcome apply(const CheckedBatch& batch, Instant now);
    Outcome apply(const std::vector<Request>& requests, const std::string& caller, Instant now) {
        return apply(CheckedBatch(requests, caller, configuration().catalogue), now);
    }
    void release(const std::string& caller, Instant now);
    /// The text of the chain in force, as it was given, or `none`. Throws Error.
    std::string effect_text(const std::string& target, const std::string& slot) const;
    /// The keys that are shown as they are set, of a window that has been put.
    Record record(WindowId id) const;
    /// Changes whenever that record may have.
    std::uint64_t revision(WindowId id) const { return windows_.at(id).revision; }

    /// Moves transitions on to `now`, and returns those that ended.
    std::vector<EndedTransition> advance(Instant now);
    bool in_transition() const;

    /// As of the last change or `advance`. These are look-ups, called for each frame.
    const WindowLook& look(WindowId id) const;
    const Effect& output_effect(const std::string& name) const;
    /// All the rules that match, laid over each other. The output need not have been added.
    OutputRule output_rule(const std::string& name) const;

private:
    struct Window {
        WindowIdentity identity;
        Goal configured;
        MovingLook shown;
        std::uint64_t revision = 0;
        bool is_behind = false; ///< Within a batch: `shown` has yet to follow the rules.
    };
    using Matches = std::vector<std::pair<const WindowId, Window>*>;

    Goal window_goal(WindowId id, const WindowIdentity& identity, const Goal& configured) const;
    Goal output_goal(const std::string& name) const;
    void refresh(WindowId id, Window& window);
    void refresh_matches(const std::vector<RuleTarget>& targets);
    void note_movement(WindowId id, Window& window);

    void require_output(const std::string& name) const;
    void require_present(const RuleTarget& target) const;
    Matches windows_matching(const RuleTarget& target);
    void check_against_scene(const Change& change, const Matches& matches) const;
    void carry_out(const Change& change, const Matches& matches, Instant now, Outcome& outcome);
    void catch_up(WindowId id, Window& window);

    ConfiguredRules configured_;
    RunTimeRules run_time_;
    BoundsOf bounds_of_;
    std::map<WindowId, Window> windows_;
    std::map<std::string, MovingLook> outputs_;
    std::set<WindowId> moving_windows_;
    std::vector<EndedTransition> ended_; ///< Since the last `advance`.
};

} // namespace scrim
