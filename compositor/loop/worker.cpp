#include "compositor/loop/worker.hpp"

#include "filters/base/signals_blocked.hpp"

#include <pthread.h>
#include <sys/eventfd.h>

namespace scrim {

Worker::Worker(wl_event_loop* loop, const char* name, std::function<void()> last_job)
    : name_(name), last_job_(std::move(last_job)),
      results_ready_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK | EFD_SEMAPHORE)),
      on_result_(loop, results_ready_.get(), [this] { hand_back_one(); }) {}

Worker::~Worker() {
    if (thread_.joinable()) {
        {
            const std::scoped_lock lock(mutex_);
            stopping_ = true;
        }
        woken_.notify_one();
        thread_.join();
    }
}

void Worker::add(Job job) {
    if (!thread_.joinable()) {
        const AllSignalsBlocked blocked;
        thread_ = std::thread([this] { work_until_stopped(); });
    }
    ++unfinished_;
    {
        const std::scoped_lock lock(mutex_);
        waiting_.push_back(std::make_unique<Job>(std::move(job)));
    }
    woken_.notify_one();
}

void Worker::work_until_stopped() {
    pthread_setname_np(pthread_self(), name_);
    std::unique_lock lock(mutex_);
    while (true) {
        woken_.wait(lock, [this] { return stopping_ || !waiting_.empty(); });
        if (stopping_) {
            break;
        }
        std::unique_ptr<Job> job = std::move(waiting_.front());
        waiting_.pop_front();
        lock.unlock();
        job->work();
        lock.lock();
        done_.push_back(std::move(job));
        eventfd_write(results_ready_.get(), 1);
    }
    lock.unlock();
    last_job_();
}

/// One for each turn of the loop, so that frames come in between.
void Worker::hand_back_one() {
    if (eventfd_t one = 0; eventfd_read(results_ready_.get(), &one) != 0) {
        return;
    }
    std::unique_lock lock(mutex_);
    const std::unique_ptr<Job> job = std::move(done_.front());
    done_.pop_front();
    lock.unlock();
    --unfinished_;
    job->then();
}

} // namespace scrim
