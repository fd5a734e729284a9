#pragma once

#include "dbus/arguments.hpp"
#include "dbus/call_queue.hpp"
#include "dbus/incoming_call.hpp"
#include "dbus/org.scrim.Compositor1-adaptor.h"
#include "dbus/screenshots.hpp"

#include <optional>
#include <set>

namespace scrim::bus {

/// `/org/scrim/Compositor1`: turns method calls into calls on the Control, each in its turn. So
/// every method has the annotation `Async`, and does no more than call `ask` or `change`.
class RootObject final : public sdbus::AdaptorInterfaces<org::scrim::Compositor1_adaptor> {
public:
    struct Context {
        Control& control;
        Screenshots& screenshots;
        std::set<std::string>& holders; ///< Gains each caller that holds an effect or keys.
        /// Gives the call that is being read its place in the queue. Throws Error.
        std::function<void(const IncomingCall&, bool only_reads, std::function<void()> begin)>
            queue;
        /// The call is answered, and its caller's next may begin.
        std::function<void(const IncomingCall&, bool changed_state)> finished;
    };

    RootObject(const Connection& connection, Context context);
    ~RootObject();
    RootObject(const RootObject&) = delete;
    RootObject& operator=(const RootObject&) = delete;

    /// The catalogue may have been replaced.
    void forget_filters() { filters_.reset(); }
    /// The signal Key, to this caller alone.
    void send_key(const std::string& caller, const std::string& key, bool pressed);

private:
    template <typename... Results>
    using Result = sdbus::Result<Results...>;
    using Dictionaries = std::vector<Dictionary>;
    using Presets = std::map<std::string, std::string>;
    using Matched = std::vector<std::uint32_t>;
    /// Begins a change for a caller, and calls `Done` at its end.
    using Start = std::function<void(const std::string& caller, Control::Done)>;

    void SetEffect(Result<std::uint32_t>&& result, std::string target, std::string slot,
                   std::string chain, Dictionary options) override;
    void GetEffect(Result<std::string>&& result, std::string target, std::string slot) override;
    void ClearEffect(Result<>&& result, std::string target, std::string slot,
                     Dictionary options) override;
    void ConfigureWindow(Result<std::uint32_t>&& result, std::string target, Dictionary properties,
                         Dictionary options) override;
    void ApplyBatch(Result<Matched>&& result, std::vector<BatchCall> calls) override;
    void ListWindows(Result<Dictionaries>&& result) override;
    void ListOutputs(Result<Dictionaries>&& result) override;
    void ListFilters(Result<Dictionaries, Presets>&& result) override;
    void GetStats(Result<Dictionaries>&& result) override;
    void Explain(Result<std::string>&& result, std::string output) override;
    void Screenshot(Result<sdbus::UnixFd, std::uint32_t, std::uint32_t>&& result,
                    std::string output, Dictionary options) override;
    void ScreenshotWindow(Result<sdbus::UnixFd, std::uint32_t, std::uint32_t>&& result,
                          std::string target, Dictionary options) override;
    void Reload(Result<>&& result) override;
    void GrabKeys(Result<>&& result, std::vector<std::string> keys) override;
    void ReleaseKeys(Result<>&& result) override;
    std::string Version() override;

    /// Queues a call that changes nothing, unless nobody wants its answer. `answer` may throw.
    void ask(std::function<void(const IncomingCall&)> answer);
    /// Queues a call that changes something. `answer` is called once the change has been made.
    void change(Start start, std::function<void(const Matched&)> answer);
    Start applying(std::function<std::vector<Request>()> read_requests);

    sd_bus* bus_;
    Context context_;
    std::optional<std::pair<Dictionaries, Presets>> filters_;
};

} // namespace scrim::bus
