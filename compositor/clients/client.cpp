#include "compositor/clients/client.hpp"

#include "compositor/loop/clients.hpp"

#include <grp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>

namespace scrim {
namespace {

/// Ties a client to its connection, which finds it by the function.
struct Attachment : wl_listener {
    std::shared_ptr<Client> client;
    std::function<void()> on_end;

    static void end(wl_listener* listener, void* /*connection*/) {
        const std::unique_ptr<Attachment> self(static_cast<Attachment*>(listener));
        wl_list_remove(&self->link);
        self->on_end();
    }
};

template <typename Name>
std::shared_ptr<Account> account_in(std::map<Name, std::weak_ptr<Account>>& accounts,
                                    const Name& name, Account::Holder holder) {
    std::erase_if(accounts, [](const auto& entry) { return entry.second.expired(); });
    std::shared_ptr<Account> account = accounts[name].lock();
    if (!account) {
        accounts[name] = account = std::make_shared<Account>(holder);
    }
    return account;
}

/// Those that the process had when it connected.
std::vector<gid_t> groups_of(wl_client* connection) {
    const int socket = wl_client_get_fd(connection);
    socklen_t bytes = 0;
    getsockopt(socket, SOL_SOCKET, SO_PEERGROUPS, nullptr, &bytes);
    std::vector<gid_t> groups(bytes / sizeof(gid_t));
    if (getsockopt(socket, SOL_SOCKET, SO_PEERGROUPS, groups.data(), &bytes) != 0) {
        groups.clear();
    }
    wl_client_get_credentials(connection, nullptr, nullptr, &groups.emplace_back());
    return groups;
}

} // namespace

std::shared_ptr<Client> Client::of(const wl_client* connection) {
    const auto* attachment = static_cast<Attachment*>(
        wl_client_get_destroy_listener(const_cast<wl_client*>(connection), Attachment::end));
    return attachment != nullptr ? attachment->client : std::make_shared<Client>();
}

bool Client::charge(Charge& charge, std::int64_t amount) const {
    const std::string excess = charge.set(amount);
    if (!excess.empty() && connection_ != nullptr) {
        disconnect(connection_, excess);
    }
    return excess.empty();
}

bool Client::keeps_up() {
    if (connection_ == nullptr) {
        return true;
    }
    // A Unix socket is writable until a quarter of its buffer is taken.
    pollfd socket{.fd = wl_client_get_fd(connection_), .events = POLLOUT};
    if (poll(&socket, 1, 0) != 0) {
        return true;
    }
    if (!catching_up_) {
        catching_up_.emplace(wl_display_get_event_loop(wl_client_get_display(connection_)),
                             socket.fd, [this] {
                                 on_caught_up_();
                                 catching_up_.reset();
                             });
    }
    return false;
}

Clients::Clients(wl_display* display, Needs needs)
    : needs_(std::move(needs)), identify_newcomers_(wl_display_get_event_loop(display), [this] {
          for (const std::weak_ptr<Client>& newcomer : std::exchange(newcomers_, {})) {
              if (const auto client = newcomer.lock(); client && client->connection_ != nullptr) {
                  identify(*client);
              }
          }
      }) {
    wl_signal_init(&events.identified);
    listeners_.on_new_client(display, [this](wl_client* connection) { add(connection); });
}

void Clients::add(wl_client* connection) {
    const auto client = std::make_shared<Client>();
    client->connection_ = connection;
    client->on_caught_up_ = needs_.on_caught_up;
    wl_client_get_credentials(connection, &client->identity_.process, &client->identity_.user,
                              nullptr);
    const auto end = [&ended = *client] {
        ended.connection_ = nullptr;
        ended.catching_up_.reset();
        ended.connection_charge_.reset();
    };
    wl_client_add_destroy_listener(connection,
                                   new Attachment{{.notify = Attachment::end}, client, end});
    // wlroots notes a client's sandbox only after it has made the client.
    newcomers_.push_back(client);
    identify_newcomers_.request();
}

void Clients::identify(Client& client) {
    using enum Account::Holder;
    Identity& who = client.identity_;
    who.sandbox = needs_.sandbox_of(client.connection_);
    who.trusted = !who.sandbox && (who.user == 0 || who.user == geteuid() ||
                                   is_in_control_group(client.connection_));
    client.budget_ = {std::make_shared<Account>(Connection),
                      who.process != 0 ? account_in(processes_, who.process, Process)
                                       : std::make_shared<Account>(Process)};
    if (!who.trusted) {
        client.budget_.push_back(account_in(users_, {who.user, who.sandbox}, UntrustedUser));
    }
    client.charge(client.connection_charge_.emplace(client.budget_, Resource::Connections), 1);
    wl_signal_emit(&events.identified, client.connection_);
}

bool Clients::is_in_control_group(wl_client* connection) {
    if (!control_group_) {
        group entry{};
        group* found = nullptr;
        std::vector<char> storage(16384);
        getgrnam_r("scrim-control", &entry, storage.data(), storage.size(), &found);
        control_group_ = found != nullptr ? std::optional(entry.gr_gid) : std::nullopt;
    }
    return control_group_ && std::ranges::count(groups_of(connection), *control_group_) > 0;
}

} // namespace scrim
