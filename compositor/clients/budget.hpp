#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace scrim {

/// What clients can make scrim hold. budget.cpp has the limits, and docs/robustness.md lists them.
enum class Resource {
    Connections,
    Objects,
    Surfaces,
    Windows,
    Popups,
    Mappings, ///< Pools of shared memory, and what holds a descriptor.
    MappedBytes,
    TextureBytes,
    RegionBoxes,
    WaitingCommits,
    WaitingBytes,
    ActivationTokens,
    Count,
};

/// What one connection, one process or one untrusted user holds.
struct Account {
    enum class Holder { Connection, Process, UntrustedUser };

    explicit Account(Holder whose) : holder(whose) {}

    Holder holder;
    std::array<std::int64_t, static_cast<std::size_t>(Resource::Count)> held{};
    /// Each upload moves this on by the time that it may take.
    std::chrono::steady_clock::time_point uploads_paid_until;
};

/// The accounts that a client's use counts against.
using Budget = std::vector<std::shared_ptr<Account>>;

/// An amount of a resource, which counts against a budget for as long as this lives.
class Charge {
public:
    Charge(Budget budget, Resource resource) : budget_(std::move(budget)), resource_(resource) {}
    Charge(const Charge&) = delete;
    Charge& operator=(const Charge&) = delete;
    ~Charge() { add(-amount_); }

    /// Returns the limit that this growth has passed, as a sentence; or empty text.
    [[nodiscard]] std::string set(std::int64_t amount);

private:
    void add(std::int64_t amount);

    Budget budget_;
    Resource resource_;
    std::int64_t amount_ = 0;
};

/// `took` is the event loop's own time for it.
void pay_for_upload(const Budget& budget, std::int64_t bytes, std::chrono::nanoseconds took,
                    std::chrono::steady_clock::time_point now);
/// The next upload is to wait until then, which is usually past.
std::chrono::steady_clock::time_point next_upload_at(const Budget& budget);

} // namespace scrim
