#pragma once

#include "compositor/shell/desktop.hpp"
#include "compositor/shell/recent_input.hpp"

namespace scrim {

/// Holds the selection. wlroots offers the seat's to any client that gets the keyboard, so the seat
/// has a stand-in for it, and only while that client may read it.
class Clipboard {
public:
    Clipboard(wlr_seat& seat, RequestHooks& requests, Desktop& desktop, RecentInput& input);
    ~Clipboard() { withdraw(); }
    Clipboard(const Clipboard&) = delete;
    Clipboard& operator=(const Clipboard&) = delete;

    /// Due before the surface gets the keyboard.
    void prepare_for(const wlr_surface& surface);

private:
    struct StandIn;

    void check_setter(ClientRequest& request);
    void set(wlr_data_source* source, std::uint32_t serial);
    void follow_focus();
    bool may_read(const wlr_surface& surface) const;
    bool is_offered() const { return seat_.selection_source != nullptr; }
    void offer();
    void withdraw();

    wlr_seat& seat_;
    const RecentInput& input_;
    std::shared_ptr<Client> setter_; ///< Of the request in hand.
    std::shared_ptr<Client> owner_;
    wlr_data_source* source_ = nullptr;
    std::uint32_t serial_ = 0;
    Listeners source_listeners_;
    Listeners listeners_;
};

} // namespace scrim
