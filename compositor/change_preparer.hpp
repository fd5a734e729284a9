#pragma once

#include "compositor/precompiler.hpp"
#include "compositor/server.hpp"
#include "control/control.hpp"

namespace scrim {

/// Gets callers' changes ready while the old picture stays: it parses their chains, tries them on a
/// copy of the policy, plans the frames that they would give, and has those programs compiled. A
/// small change that needs nothing new goes through all that at once. None waits for another's.
class ChangePreparer {
public:
    /// Makes a change that is ready, and returns what each request matched. Throws Error.
    using CarryOut = std::function<std::vector<std::uint32_t>(const CheckedBatch&)>;

    ChangePreparer(Server& server, Precompiler& precompiler, CarryOut carry_out);

    /// As `Control::apply`, but every error goes to `done`.
    void begin(std::vector<Request> requests, const std::string& caller, Control::Done done);
    void give_up(const std::string& caller) { under_way_.erase(caller); }
    bool is_reading() const { return reader_.is_busy(); }

private:
    struct Pending {
        std::shared_ptr<const std::vector<Request>> requests;
        std::string caller;
        Control::Done done;
        std::uint64_t configuration = 0; ///< The one that `batch` was parsed with.
        std::optional<CheckedBatch> batch;
    };
    /// Expires if the change is given up.
    using Ticket = std::weak_ptr<Pending>;

    /// Takes a step, unless the change was given up. What the step throws ends the change.
    void proceed(const Ticket& ticket, const std::function<void(Pending&)>& step);
    void parse(const Ticket& ticket, Pending& change);
    void parse_further(const Ticket& ticket, Pending& change);
    void plan(const Ticket& ticket, Pending& change);
    void compile(const Ticket& ticket, const Pending& change, Rehearsal rehearsal);
    void finish(const Ticket& ticket, Pending& change);
    void expect_later_windows(const Change& change);

    Server& server_;
    Precompiler& precompiler_;
    CarryOut carry_out_;
    std::map<std::string, std::shared_ptr<Pending>> under_way_; ///< By caller.
    std::uint64_t configuration_ = 0;                           ///< Counts reloads.
    Catalogue without_files_; ///< Parsing with it never waits for the disk.
    Worker reader_;           ///< So that a change that names no file waits for none.
    Listeners listeners_;
};

} // namespace scrim
