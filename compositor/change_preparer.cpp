#include "compositor/change_preparer.hpp"

#include "compositor/foresight.hpp"
#include "filters/frame_work.hpp"

#include <algorithm>

namespace scrim {
namespace {

// Up to these sizes, the work takes less time than handing it to the worker would.
constexpr std::size_t most_requests_parsed_at_once = 8;
constexpr std::int64_t most_windows_and_filters_planned_at_once = 48;

/// After this long, the rest of a batch goes behind other callers' reading.
constexpr std::chrono::milliseconds turn_at_reading{5};

bool is_parsed(const CheckedBatch& batch) {
    return batch.refusal || batch.changes.size() == batch.size;
}

CheckedBatch after_a_turn(CheckedBatch batch, const std::vector<Request>& requests,
                          const std::string& caller, const Catalogue& catalogue) {
    const auto end = std::chrono::steady_clock::now() + turn_at_reading;
    for (bool is_in_time = true; is_in_time && !is_parsed(batch);
         is_in_time = std::chrono::steady_clock::now() < end) {
        CheckedBatch next({requests[batch.changes.size()]}, caller, catalogue);
        std::ranges::move(next.changes, std::back_inserter(batch.changes));
        batch.refusal = std::move(next.refusal);
    }
    return batch;
}

bool is_quick_to_plan(const std::vector<SceneChange>& changes) {
    std::int64_t size = 0;
    for (const SceneChange& change : changes) {
        if (change.start) {
            return false;
        }
        size += std::ssize(change.end.windows) + filters_of(change.end).total;
    }
    return size <= most_windows_and_filters_planned_at_once;
}

Catalogue without_folders(const Catalogue& catalogue) {
    Catalogue bare;
    for (const DefinitionPtr& filter : catalogue.filters()) {
        if (!filter->built_in) {
            bare.add_filter(filter);
        }
    }
    for (const auto& [name, text] : catalogue.presets()) {
        bare.add_preset(name, text);
    }
    return bare;
}

bool sets_a_chain(const Change& change) {
    return std::ranges::any_of(change.edits,
                               [](const Edit& edit) { return !effect_of(edit.state).empty(); });
}

} // namespace

ChangePreparer::ChangePreparer(Server& server, Precompiler& precompiler, CarryOut carry_out)
    : server_(server), precompiler_(precompiler), carry_out_(std::move(carry_out)),
      reader_(server.loop(), "scrim-reader") {
    const auto follow = [this] {
        ++configuration_;
        without_files_ = without_folders(server_.desktop().policy().configuration().catalogue);
    };
    listeners_.on(server.desktop().events.reconfigured, follow);
    follow();
}

void ChangePreparer::begin(std::vector<Request> requests, const std::string& caller,
                           Control::Done done) {
    const Ticket ticket = under_way_[caller] = std::make_shared<Pending>(
        Pending{std::make_shared<const std::vector<Request>>(std::move(requests)), caller,
                std::move(done)});
    proceed(ticket, [&](Pending& change) { parse(ticket, change); });
}

void ChangePreparer::proceed(const Ticket& ticket, const std::function<void(Pending&)>& step) {
    const std::shared_ptr<Pending> change = ticket.lock();
    if (!change) {
        return;
    }
    try {
        step(*change);
    } catch (...) {
        under_way_.erase(change->caller);
        change->done({.error = std::current_exception()});
    }
}

void ChangePreparer::parse(const Ticket& ticket, Pending& change) {
    change.configuration = configuration_;
    const bool is_small = change.requests->size() <= most_requests_parsed_at_once;
    change.batch.emplace(is_small ? *change.requests : std::vector<Request>(), change.caller,
                         without_files_);
    change.batch->size = change.requests->size();
    // What that catalogue refuses may only have needed a file.
    change.batch->refusal.reset();
    parse_further(ticket, change);
}

void ChangePreparer::parse_further(const Ticket& ticket, Pending& change) {
    if (is_parsed(*change.batch)) {
        plan(ticket, change);
        return;
    }
    reader_.run(
        [batch = std::move(*change.batch), requests = change.requests, caller = change.caller,
         catalogue = server_.desktop().policy().configuration().catalogue]() mutable {
            return after_a_turn(std::move(batch), *requests, caller, catalogue);
        },
        [this, ticket](std::future<CheckedBatch>& batch) {
            proceed(ticket, [&](Pending& further) {
                further.batch = batch.get();
                parse_further(ticket, further);
            });
        });
}

void ChangePreparer::plan(const Ticket& ticket, Pending& change) {
    server_.desktop().advance();
    Policy trial = server_.desktop().policy();
    trial.apply(*change.batch, std::chrono::steady_clock::now());
    const bool has_transition = std::ranges::any_of(
        change.batch->changes, [](const Change& each) { return each.duration.count() > 0; });
    std::vector<SceneChange> scenes = foresee(server_, std::move(trial), has_transition);

    const bool is_quick = is_quick_to_plan(scenes);
    const gl::Device& device = server_.gpu().device();
    auto planning = [scenes = std::move(scenes), options = device.plan_options(),
                     by_size = device.capabilities().is_software] {
        return rehearse(scenes, options, by_size);
    };
    if (is_quick) {
        compile(ticket, change, planning());
        return;
    }
    precompiler_.worker().run(std::move(planning), [this, ticket](std::future<Rehearsal>& result) {
        proceed(ticket, [&](Pending& planned) { compile(ticket, planned, result.get()); });
    });
}

void ChangePreparer::compile(const Ticket& ticket, const Pending& change, Rehearsal rehearsal) {
    // A call that only shows or moves a window is never refused for the cost of others' effects.
    if (rehearsal.excess && std::ranges::any_of(change.batch->changes, sets_a_chain)) {
        throw Error(*rehearsal.excess);
    }
    precompiler_.warm(std::move(rehearsal.states), [this, ticket] {
        proceed(ticket, [&](Pending& ready) { finish(ticket, ready); });
    });
}

void ChangePreparer::finish(const Ticket& ticket, Pending& change) {
    // Its presets and filters may mean something else by now.
    if (change.configuration != configuration_) {
        parse(ticket, change);
        return;
    }
    const std::vector<std::uint32_t> matched = carry_out_(*change.batch);
    for (std::size_t i = 0; i < matched.size(); ++i) {
        if (matched[i] == 0) {
            expect_later_windows(change.batch->changes[i]);
        }
    }
    under_way_.erase(change.caller);
    change.done({matched});
}

void ChangePreparer::expect_later_windows(const Change& change) {
    if (change.target.is_output() || !sets_a_chain(change)) {
        return;
    }
    const auto effect = [&](std::string_view slot) {
        const auto edit = std::ranges::find(change.edits, &window_key(slot), &Edit::key);
        return edit != change.edits.end() ? effect_of(edit->state) : Effect();
    };
    const Output* output = server_.desktop().outputs().named("*");
    precompiler_.expect({.content = effect("content"),
                         .backdrop = effect("backdrop"),
                         .surround = effect("surround"),
                         .scale = output != nullptr ? output->scale() : 1});
}

} // namespace scrim
