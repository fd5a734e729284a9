#include "compositor/clients/budget.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <limits>

namespace scrim {
namespace {

constexpr std::int64_t megabyte = std::int64_t{1} << 20U;
constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

/// Twice what a 4K video in shared memory needs at 60 Hz.
constexpr std::int64_t upload_bytes_per_microsecond = 4000;
constexpr std::chrono::milliseconds upload_burst{32};
/// Pages that were never touched take far longer to copy than their bytes would say.
constexpr int loop_time_to_untrusted_upload_time = 3;

struct Limit {
    std::array<std::int64_t, 3> most; ///< By Account::Holder.
    const char* what;
    std::int64_t unit = 1;
};

Limit limit_of(Resource resource) {
    static const std::int64_t memory =
        std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
    // Addresses are all that a pool costs until it is read, but a 32-bit process has few.
    constexpr std::int64_t addresses = (sizeof(void*) == 4 ? 1024 : 262144) * megabyte;
    static const auto limits = std::to_array<Limit>({
        {{unlimited, unlimited, 128}, "connections"},
        {{unlimited, 16384, 32768}, "protocol objects"},
        {{1024, 4096, 2048}, "surfaces"},
        {{256, 2048, 512}, "windows"},
        {{128, 256, 256}, "popups"},
        {{unlimited, 4096, 4096}, "pools of shared memory and other buffers"},
        {{unlimited, addresses, addresses}, "MB of shared memory", megabyte},
        {{unlimited, std::min(512 * megabyte, memory / 4), std::min(1024 * megabyte, memory / 2)},
         "MB of buffers on its surfaces",
         megabyte},
        {{unlimited, 65536, 65536}, "rectangles in regions"},
        {{unlimited, 4096, 4096}, "commits that wait"},
        {{unlimited, 256 * megabyte, 256 * megabyte}, "MB in commits that wait", megabyte},
        {{unlimited, 1024, 1024}, "activation tokens in 30 seconds"},
    });
    static_assert(limits.size() == static_cast<std::size_t>(Resource::Count));
    return limits.at(static_cast<std::size_t>(resource));
}

} // namespace

void Charge::add(std::int64_t amount) {
    amount_ += amount;
    for (const auto& account : budget_) {
        account->held.at(static_cast<std::size_t>(resource_)) += amount;
    }
}

std::string Charge::set(std::int64_t amount) {
    const bool grows = amount > amount_;
    add(amount - amount_);
    const Limit limit = limit_of(resource_);
    for (const auto& account : budget_) {
        constexpr std::array holders{"a client", "a process", "an untrusted user"};
        const auto holder = static_cast<std::size_t>(account->holder);
        if (grows &&
            account->held.at(static_cast<std::size_t>(resource_)) > limit.most.at(holder)) {
            return fmt::format("{} may have at most {} {}", holders.at(holder),
                               limit.most.at(holder) / limit.unit, limit.what);
        }
    }
    return {};
}

void pay_for_upload(const Budget& budget, std::int64_t bytes, std::chrono::nanoseconds took,
                    std::chrono::steady_clock::time_point now) {
    for (const auto& account : budget) {
        std::chrono::nanoseconds price =
            std::chrono::microseconds(bytes / upload_bytes_per_microsecond);
        if (account->holder == Account::Holder::UntrustedUser && bytes > 0) {
            price = std::max(price, took * loop_time_to_untrusted_upload_time);
        }
        account->uploads_paid_until = std::max(account->uploads_paid_until, now - took) + price;
    }
}

std::chrono::steady_clock::time_point next_upload_at(const Budget& budget) {
    std::chrono::steady_clock::time_point paid_until;
    for (const auto& account : budget) {
        paid_until = std::max(paid_until, account->uploads_paid_until);
    }
    return paid_until - upload_burst;
}

} // namespace scrim
