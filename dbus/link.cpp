#include "dbus/link.hpp"

#include "dbus/call_size.hpp"
#include "dbus/errors.hpp"
#include "dbus/names.hpp"
#include "dbus/property_reads.hpp"
#include "filters/base/error.hpp"

#include <poll.h>
#include <sys/epoll.h>

#include <utility>

namespace scrim::bus {

namespace {

constexpr int most_messages_a_dispatch = 1024;
constexpr int most_calls_a_dispatch = 64;
/// For each part of a dispatch: reading, serving and announcing.
constexpr std::chrono::milliseconds time_slice{2};
/// With this many messages unsent, no call is read and no signal is made until they drain.
constexpr std::uint64_t congestion = 32;
constexpr std::uint64_t most_unsent = 16384;
constexpr std::size_t most_waiting_signals = 4096;
constexpr int most_failures_in_a_row = 64;

/// The daemon delivers a caller's calls before the news that it left, so with this rule in place
/// from the start, no caller can slip away with an effect held.
constexpr const char* departures = "type='signal',sender='org.freedesktop.DBus',"
                                   "interface='org.freedesktop.DBus',member='NameOwnerChanged',"
                                   "arg2=''";

std::string refusal_in(sd_bus_message* reply) {
    const sd_bus_error* error = sd_bus_message_get_error(reply);
    return error == nullptr ? "" : error->message != nullptr ? error->message : error->name;
}

} // namespace

Link::Link(Connection connection, int epoll, Context context)
    : context_(std::move(context)), connection_(std::move(connection)),
      watch_(epoll, checked(sd_bus_get_fd(connection_.raw()))),
      root_(connection_,
            {context_.control, context_.screenshots, context_.holders,
             std::bind_front(&Link::queue, this), std::bind_front(&Link::finished, this)}),
      mirror_(*connection_, context_.control) {
    sd_bus* bus = connection_.raw();
    checked(sd_bus_add_object_manager(bus, nullptr, root_path));
    checked(sd_bus_add_filter(bus, nullptr, on_message, this));
    checked(sd_bus_call_method_async(bus, nullptr, daemon_name, daemon_path, daemon_name,
                                     "AddMatch", on_subscribed, this, "s", departures));
    request_name();
}

void Link::request_name() {
    checked(sd_bus_request_name_async(connection_.raw(), nullptr, service_name, SD_BUS_NAME_QUEUE,
                                      on_name_reply, this));
}

void Link::post(Signal signal) {
    if (!owns_name_) {
        return;
    }
    if (signals_.size() >= most_waiting_signals) {
        signals_.pop_front();
        signals_due_ -= signals_due_ > 0 ? 1 : 0;
    }
    signals_.push_back(std::move(signal));
}

bool Link::dispatch() {
    compared_ = false;
    dispatching_ = true;
    const bool more_to_read = read_messages();
    serve_calls();
    announce_changes();
    dispatching_ = false;
    if (unsent() > most_unsent) {
        throw std::runtime_error("the daemon does not read");
    }
    if (congested()) {
        watch_.wait_for(EPOLLOUT);
        return false;
    }
    watch_.wait_for(unsent() > 0 ? EPOLLIN | EPOLLOUT : EPOLLIN);
    return more_to_read || calls_.can_begin() || state_changed_ || mirror_.is_behind() ||
           !signals_.empty();
}

bool Link::read_messages() {
    const Clock::time_point deadline = Clock::now() + time_slice;
    for (int count = 0; count < most_messages_a_dispatch; ++count) {
        if (congested() && !writable()) {
            return false;
        }
        const int result = sd_bus_process(connection_.raw(), nullptr);
        if (!fatal_.empty()) {
            throw std::runtime_error(fatal_);
        }
        if (sd_bus_is_open(connection_.raw()) <= 0) {
            throw std::runtime_error("the daemon closed the connection");
        }
        // One message that sd-bus cannot handle must not cost everyone else their holds.
        failures_in_a_row_ = result < 0 ? failures_in_a_row_ + 1 : 0;
        if (failures_in_a_row_ >= most_failures_in_a_row) {
            checked(result);
        }
        if (result == 0) {
            return false;
        }
        if ((compared_ && state_changed_) || Clock::now() >= deadline) {
            break;
        }
    }
    return true;
}

void Link::serve_calls() {
    const Clock::time_point deadline = Clock::now() + time_slice;
    for (int count = 0; count < most_calls_a_dispatch && calls_.can_begin() && !congested();
         ++count) {
        // The next call might need the state compared again, which waits for the next dispatch.
        if ((compared_ && state_changed_) || (count > 0 && Clock::now() >= deadline)) {
            break;
        }
        calls_.begin_next();
    }
}

void Link::announce_changes() {
    if (!compared_ && !mirror_.is_behind() && !congested()) {
        compare_if_changed();
    }
    const Clock::time_point deadline = Clock::now() + time_slice;
    while (mirror_.is_behind() && !congested()) {
        logging_errors([&] { mirror_.catch_up(); });
        if (Clock::now() >= deadline) {
            break;
        }
    }
    signals_due_ = state_changed_ ? signals_due_ : signals_.size();
    for (; signals_due_ > 0 && !mirror_.is_behind() && !congested(); --signals_due_) {
        signals_.front()(root_);
        signals_.pop_front();
    }
}

void Link::compare_if_changed() {
    if (std::exchange(state_changed_, false) && owns_name_) {
        compared_ = true;
        signals_due_ = signals_.size();
        logging_errors([&] { mirror_.compare(); });
    }
}

void Link::logging_errors(const std::function<void()>& work) const {
    try {
        work();
    } catch (const std::exception& error) {
        if (sd_bus_is_open(connection_.raw()) > 0) {
            context_.log(std::string("cannot keep the bus up to date: ") + error.what());
        }
    }
}

void Link::queue(const IncomingCall& call, bool only_reads, std::function<void()> begin) {
    const std::string caller = call.caller();
    try {
        calls_.add(caller, {current_bytes_, only_reads, std::move(begin)});
    } catch (const Error& error) {
        // Nobody else would hear of it.
        if (!call.wants_reply() && std::exchange(last_refused_, caller) != caller) {
            context_.log("dropping calls of " + caller + ": " + error.what());
        }
        throw;
    }
}

void Link::finished(const IncomingCall& call, bool changed_state) {
    state_changed_ = state_changed_ || changed_state;
    calls_.finish(call.caller());
    if (!dispatching_) {
        context_.wake();
    }
}

void Link::release(const std::string& caller) {
    if (context_.holders.erase(caller) > 0) {
        state_changed_ = true;
        logging_errors([&] { context_.control.release(caller); });
    }
}

bool Link::inspect_call(sd_bus_message* call) {
    if (!subscribed_) {
        throw Error(ErrorKind::Failed, "the compositor is still joining the bus");
    }
    const bool is_ours = sd_bus_message_is_method_call(call, service_name, nullptr) > 0;
    // The standard interfaces only read.
    if (!is_ours && sd_bus_message_get_expect_reply(call) <= 0) {
        return true;
    }
    current_bytes_ = check_call_size(call);
    if (const std::optional<PropertyRead> read = PropertyRead::of(call)) {
        queue(read->call(), true, [this, read = *read] {
            compare_if_changed();
            refusing_errors(read.call(), [&] { read.answer(mirror_); });
            finished(read.call(), false);
        });
        return true;
    }
    if (sd_bus_message_is_method_call(call, "org.freedesktop.DBus.Introspectable", nullptr) > 0) {
        compare_if_changed();
        mirror_.all();
    }
    return false;
}

bool Link::inspect(sd_bus_message* message) {
    const char* name = nullptr;
    if (sd_bus_message_is_method_call(message, nullptr, nullptr) > 0) {
        return inspect_call(message);
    }
    if (is_daemon_signal(message, "NameOwnerChanged")) {
        checked(sd_bus_message_read(message, "s", &name));
        calls_.close(name, [this, caller = std::string(name)] { release(caller); });
    } else if (is_daemon_signal(message, "NameAcquired")) {
        checked(sd_bus_message_read(message, "s", &name));
        if (std::string_view(name) == service_name) {
            owns_name_ = state_changed_ = true;
            context_.name_changed(Name::Owned, "");
        }
    }
    return false;
}

int Link::on_message(sd_bus_message* message, void* link, sd_bus_error* /*error*/) {
    Link& self = *static_cast<Link*>(link);
    try {
        return self.inspect(message) ? 1 : 0;
    } catch (...) {
        if (sd_bus_message_is_method_call(message, nullptr, nullptr) > 0) {
            IncomingCall(message).refuse(current_error());
        } else {
            self.context_.log(current_error().getMessage());
        }
        return 1;
    }
}

int Link::on_subscribed(sd_bus_message* reply, void* link, sd_bus_error* /*error*/) {
    Link& self = *static_cast<Link*>(link);
    self.fatal_ = refusal_in(reply);
    self.subscribed_ = self.fatal_.empty();
    return 1;
}

int Link::on_name_reply(sd_bus_message* reply, void* link, sd_bus_error* /*error*/) {
    constexpr std::uint32_t in_queue = 2;
    const Link& self = *static_cast<Link*>(link);
    std::uint32_t answer = 0;
    if (const std::string refusal = refusal_in(reply); !refusal.empty()) {
        self.context_.name_changed(Name::Refused, refusal);
    } else if (sd_bus_message_read(reply, "u", &answer) > 0) {
        self.context_.name_changed(answer == in_queue ? Name::Taken : Name::Owned, "");
    }
    return 1;
}

std::uint64_t Link::unsent() const {
    std::uint64_t count = 0;
    checked(sd_bus_get_n_queued_write(connection_.raw(), &count));
    return count;
}

bool Link::congested() const {
    return unsent() >= congestion;
}

bool Link::writable() const {
    pollfd socket{.fd = sd_bus_get_fd(connection_.raw()), .events = POLLOUT};
    return socket.fd < 0 || poll(&socket, 1, 0) > 0; // A hang-up counts: writing will find it.
}

} // namespace scrim::bus
