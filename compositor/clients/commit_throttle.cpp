#include "compositor/clients/commit_throttle.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

constexpr std::chrono::milliseconds pause_between_releases{4};
/// One buffer is copied in one go, while all other clients wait.
constexpr std::int64_t least_limit_on_pixels = std::int64_t{4096} * 4096;

bool may_upload(const Client& client) {
    return next_upload_at(client.budget()) <= std::chrono::steady_clock::now();
}

int boxes_changed_in(wlr_surface_state& state) {
    const auto boxes = [&](std::uint32_t field, pixman_region32_t& region) {
        return (state.committed & field) != 0 ? pixman_region32_n_rects(&region) : 0;
    };
    return boxes(WLR_SURFACE_STATE_OPAQUE_REGION, state.opaque) +
           boxes(WLR_SURFACE_STATE_INPUT_REGION, state.input);
}

} // namespace

CommitThrottle::Commit::Commit(const Budget& budget, std::uint32_t its_number)
    : number(its_number), count(budget, Resource::WaitingCommits),
      bytes(budget, Resource::WaitingBytes), boxes(budget, Resource::RegionBoxes) {}

CommitThrottle::CommitThrottle(wl_event_loop* loop, wlr_compositor& compositor,
                               RequestHooks& requests, Gpu& gpu,
                               std::function<std::int64_t()> pixels_of_largest_output)
    : gpu_(gpu), pixels_of_largest_output_(std::move(pixels_of_largest_output)),
      next_release_(loop, [this] { release_due(); }) {
    listeners_.on<wlr_surface>(compositor.events.new_surface,
                               [this](wlr_surface& surface) { add(surface); });
    requests.on("wl_surface", "attach",
                [this](ClientRequest& request) { asked_to_attach(request); });
    requests.on("wl_surface", "commit",
                [this](ClientRequest& request) { asked_to_commit(request); });
    for (const char* role : {"xdg_toplevel", "xdg_popup", "zwlr_layer_surface_v1"}) {
        requests.on(role, "destroy", [this](ClientRequest& request) { release_all_of(request); });
    }
}

void CommitThrottle::add(wlr_surface& surface) {
    Surface& known = surfaces_[&surface];
    known.client = Client::of(wl_resource_get_client(surface.resource));
    known.listeners.on(surface.events.commit, [this, &surface, &known] {
        // wlroots applies a surface's commits in their order.
        while (!known.waiting.empty() &&
               static_cast<std::int32_t>(known.waiting.front().number - surface.current.seq) <= 0) {
            known.waiting.pop_front();
        }
        pay_for_upload(known.client->budget(), gpu_.take_uploaded_bytes(), lap(),
                       std::chrono::steady_clock::now());
    });
    known.listeners.on(surface.events.destroy, [this, &surface] {
        held_.remove_if([&](const Held& held) { return held.surface == &surface; });
        surfaces_.erase(&surface);
    });
}

std::chrono::nanoseconds CommitThrottle::lap() {
    timespec used{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    const auto now = std::chrono::seconds(used.tv_sec) + std::chrono::nanoseconds(used.tv_nsec);
    return now - std::exchange(lap_start_, now);
}

void CommitThrottle::asked_to_attach(ClientRequest& request) {
    if (request.argument(0) == nullptr) {
        release_all_of(request);
    }
    wl_shm_buffer* memory = wl_shm_buffer_get(request.argument(0));
    const Size size = memory != nullptr
                          ? Size{wl_shm_buffer_get_width(memory), wl_shm_buffer_get_height(memory)}
                          : Size{};
    const std::int64_t most = std::max(least_limit_on_pixels, 2 * pixels_of_largest_output_());
    if (Box::of(size).pixels() > most) {
        request.refuse(fmt::format("a buffer in shared memory may have at most {} pixels, and this "
                                   "one is {}x{}",
                                   most, size.width, size.height));
        return;
    }
    surfaces_.at(wlr_surface_from_resource(request.resource())).attached_bytes =
        4 * Box::of(size).pixels();
}

void CommitThrottle::asked_to_commit(ClientRequest& request) {
    lap();
    wlr_surface* surface = wlr_surface_from_resource(request.resource());
    Surface& known = surfaces_.at(surface);
    const Client& client = *known.client;
    const std::int64_t bytes = std::exchange(known.attached_bytes, 0);
    Commit& commit = known.waiting.emplace_back(client.budget(), surface->pending.seq);
    if (!client.charge(commit.count, 1) || !client.charge(commit.bytes, bytes) ||
        !client.charge(commit.boxes, boxes_changed_in(surface->pending))) {
        request.skip();
    } else if (bytes > 0 && !may_upload(client)) {
        held_.push_back({surface, wlr_surface_lock_pending(surface), bytes});
        next_release_.start(pause_between_releases);
    }
}

void CommitThrottle::release_due() {
    advances_.remove_if([](const Advance& advance) { return may_upload(*advance.client); });
    release_while(
        [this](const Held& held) { return may_upload(*surfaces_.at(held.surface).client); });
    if (!held_.empty() || !advances_.empty()) {
        next_release_.start(pause_between_releases);
    }
}

void CommitThrottle::release_all_of(const ClientRequest& request) {
    const std::shared_ptr<Client> client = Client::of(request.client());
    std::int64_t bytes = 0;
    release_while([&](const Held& held) {
        const bool is_its = surfaces_.at(held.surface).client == client;
        bytes += is_its ? held.bytes : 0;
        return is_its;
    });
    if (bytes > 0) {
        client->charge(advances_.emplace_back(client).bytes, bytes);
    }
}

void CommitThrottle::release_while(const std::function<bool(const Held&)>& is_due) {
    // Sought anew each time, since applying a commit is what makes its client wait.
    for (auto due = std::ranges::find_if(held_, is_due); due != held_.end();
         due = std::ranges::find_if(held_, is_due)) {
        const Held held = *due;
        held_.erase(due);
        lap();
        wlr_surface_unlock_cached(held.surface, held.number);
    }
}

} // namespace scrim
