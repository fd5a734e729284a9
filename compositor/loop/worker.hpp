#pragma once

#include "compositor/loop/sources.hpp"

#include <condition_variable>
#include <deque>
#include <future>
#include <memory>
#include <mutex>
#include <thread>

namespace scrim {

/// A thread for slow work. Jobs run one at a time, in order, and their results come back on the
/// event loop. A job must own all that it touches: state stays on the loop's thread.
class Worker {
public:
    /// `name` is the thread's, of up to 15 letters. `last_job` runs on the thread as it ends.
    Worker(wl_event_loop* loop, const char* name, std::function<void()> last_job = [] {});
    /// Waits for the job in hand. The others are dropped, and no more results come.
    ~Worker();
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    /// `then` takes a `std::future&` that holds what `work` returned or threw. Both are destroyed
    /// on the loop's thread.
    template <typename Work, typename Then>
    void run(Work work, Then then) {
        const auto task = std::make_shared<std::packaged_task<decltype(work())()>>(std::move(work));
        add({[task] { (*task)(); },
             [task, then = std::move(then)] {
                 auto result = task->get_future();
                 then(result);
             }});
    }
    bool is_busy() const { return unfinished_ > 0; }

private:
    struct Job {
        std::function<void()> work;
        std::function<void()> then;
    };

    void add(Job job);
    void work_until_stopped();
    void hand_back_one();

    const char* name_;
    std::function<void()> last_job_;
    std::size_t unfinished_ = 0;
    Descriptor results_ready_;
    WhenReadable on_result_;

    std::mutex mutex_; ///< Guards the next three.
    std::deque<std::unique_ptr<Job>> waiting_;
    std::deque<std::unique_ptr<Job>> done_;
    bool stopping_ = false;
    std::condition_variable woken_;
    std::thread thread_; ///< Started by the first job.
};

} // namespace scrim
