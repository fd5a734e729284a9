#pragma once

#include "compositor/clients/budget.hpp"
#include "compositor/loop/listener.hpp"
#include "compositor/loop/sources.hpp"
#include "control/identity.hpp"

#include <map>

namespace scrim {

/// What scrim knows of one connection. It may outlive that.
class Client {
public:
    /// While its objects are being destroyed with it, a connection is an untrusted stranger's.
    static std::shared_ptr<Client> of(const wl_client* connection);

    const Identity& identity() const { return identity_; }
    const Budget& budget() const { return budget_; }
    /// Sets the charge. Past a limit it disconnects the client, and gives false.
    bool charge(Charge& charge, std::int64_t amount) const;

    /// It has read most of what it was sent. libwayland ends a connection whose socket fills, so
    /// what another client can cause at will must wait for this.
    bool keeps_up();

    /// It is a virtual keyboard or an input method, so a tap on it is typing into another.
    bool is_keyboard = false;

private:
    friend class Clients;

    wl_client* connection_ = nullptr;
    Identity identity_{.trusted = false};
    Budget budget_;
    std::optional<Charge> connection_charge_;
    std::function<void()> on_caught_up_;
    std::optional<WhenWritable> catching_up_;
};

/// Gives each connection its identity and its budget.
class Clients {
public:
    struct Needs {
        /// The app id that a client's sandbox gives it; unset if it is in none.
        std::function<std::optional<std::string>(const wl_client*)> sandbox_of;
        /// A client that did not keep up now does.
        std::function<void()> on_caught_up;
    };

    Clients(wl_display* display, Needs needs);

    struct {
        wl_signal identified; ///< wl_client. It comes before that client's first request.
    } events{};

private:
    void add(wl_client* connection);
    void identify(Client& client);
    bool is_in_control_group(wl_client* connection);

    Needs needs_;
    std::optional<unsigned> control_group_;
    std::vector<std::weak_ptr<Client>> newcomers_;
    std::map<int, std::weak_ptr<Account>> processes_;
    /// A sandboxed app counts as a user of its own.
    std::map<std::pair<unsigned, std::optional<std::string>>, std::weak_ptr<Account>> users_;
    Deferred identify_newcomers_;
    Listeners listeners_;
};

} // namespace scrim
