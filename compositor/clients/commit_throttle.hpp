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
    };

    void add(wlr_surface& surface);
    void asked_to_attach(ClientRequest& request);
    void asked_to_commit(ClientRequest& request);
    void release_due();
    /// The loop's own time since the last call.
    std::chrono::nanoseconds lap();

    Gpu& gpu_;
    std::function<std::int64_t()> pixels_of_largest_output_;
    std::chrono::nanoseconds lap_start_{};
    std::unordered_map<const wlr_surface*, Surface> surfaces_;
    std::list<Held> held_; ///< Oldest first.
    Timer next_release_;
    Listeners listeners_;
};

} // namespace scrim
