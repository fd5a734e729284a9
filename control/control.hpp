#pragma once

#include "control/record.hpp"
#include "control/requests.hpp"
#include "filters/base/picture.hpp"
#include "filters/catalogue/catalogue.hpp"

#include <exception>
#include <functional>
#include <optional>

namespace scrim {

/// All that the bus sees of the compositor. Every method may throw Error.
class Control {
public:
    struct Result {
        std::vector<std::uint32_t> matched; ///< The live windows or outputs, for each request.
        std::exception_ptr error;
    };
    /// Called once, at once or later, unless the method throws. By then a screenshot would show the
    /// result.
    using Done = std::function<void(const Result&)>;
    /// A window's id, and a number that changes whenever its record does.
    using Stamp = std::pair<std::uint64_t, std::uint64_t>;
    struct StampedRecord {
        std::uint64_t stamp = 0;
        Record record;
    };

    virtual ~Control() = default;

    /// Carries out all the requests, for one frame, or none. `caller` is a unique bus name, which
    /// owns what it holds, and has one change under way at a time.
    virtual void apply(std::vector<Request> requests, const std::string& caller, Done done) = 0;
    /// Ends what `caller` holds, and gives up a change of its that is under way.
    virtual void release(const std::string& caller) = 0;
    /// Adds all of `keys` to those that go to `caller` alone, or none. It then holds them.
    virtual void grab_keys(const std::vector<std::string>& keys, const std::string& caller) = 0;
    virtual void release_keys(const std::string& caller) = 0;
    virtual std::string effect(const std::string& target, const std::string& slot) const = 0;

    /// Bottom first. Each has the rows of `window_keys` that are shown.
    virtual std::vector<Record> windows() const = 0;
    /// Of the same windows, at a small part of the cost.
    virtual std::vector<Stamp> window_stamps() const = 0;
    /// One of them; empty if it has gone.
    virtual std::optional<StampedRecord> window(std::uint64_t id) const = 0;
    /// Each has the rows of `output_keys` that are shown.
    virtual std::vector<Record> outputs() const = 0;
    /// One for each output: name, frames, passes, pixels-shaded, bytes-moved, and more.
    virtual std::vector<Record> stats() const = 0;
    virtual const Catalogue& catalogue() const = 0;

    /// An empty name means every output.
    virtual std::string explain(const std::string& output) const = 0;
    /// Upright and opaque. An empty name means the first output.
    virtual Picture screenshot(const std::string& output, bool unfiltered) = 0;
    /// Of the topmost window that `target` matches, alone. Its alpha is not premultiplied.
    virtual Picture screenshot_window(const std::string& target, bool unfiltered) = 0;
    virtual void reload(Done done) = 0;
};

} // namespace scrim
