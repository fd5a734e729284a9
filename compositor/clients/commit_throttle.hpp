#pragma once

#include "compositor/clients/client.hpp"
#include "compositor/gpu/gpu.hpp"
#include "compositor/loop/request_hooks.hpp"

#include <list>
#include <unordered_map>

namespace scrim {

/// Copying shared memory to the GPU takes the loop's time. A client that has had more than its
/// share gets its next commits applied late, and commits that wait count against its budget.
class CommitThrottle {
public:
    CommitThrottle(wl_event_loop* loop, wlr_compositor& compositor, RequestHooks& requests,
                   Gpu& gpu, std::function<std::int64_t()> pixels_of_largest_output);

private:
    /// It has been asked for, and is not applied yet.
    struct Commit {
        Commit(const Budget& budget, std::uint32_t its_number);

        std::uint32_t number;
        Charge count;
        Charge bytes;
        Charge boxes;
    };
    struct Surface {
        std::shared_ptr<Client> client;
        std::int64_t attached_bytes = 0; ///< Of shared memory, since its last commit.
        std::list<Commit> waiting;
        Listeners listeners;
    };
    struct Held {
        wlr_surface* surface;
        std::uint32_t number;
        std::int64_t bytes;
    };
    /// A commit that was applied before its time. It counts as waiting until then.
    struct Advance {
        explicit Advance(std::shared_ptr<Client> whose)
            : client(std::move(whose)), bytes(client->budget(), Resource::WaitingBytes) {}

        std::shared_ptr<Client> client;
        Charge bytes;
    };

    void add(wlr_surface& surface);
    void asked_to_attach(ClientRequest& request);
    void asked_to_commit(ClientRequest& request);
    void release_due();
    /// Due before a client hides a surface. wlroots does that at once, and would take a buffer that
    /// comes afterwards for an error.
    void release_all_of(const ClientRequest& request);
    void release_while(const std::function<bool(const Held&)>& is_due);
    /// The loop's own time since the last call.
    std::chrono::nanoseconds lap();

    Gpu& gpu_;
    std::function<std::int64_t()> pixels_of_largest_output_;
    std::chrono::nanoseconds lap_start_{};
    std::unordered_map<const wlr_surface*, Surface> surfaces_;
    std::list<Held> held_; ///< Oldest first.
    std::list<Advance> advances_;
    Timer next_release_;
    Listeners listeners_;
};

} // namespace scrim
