#pragma once

#include "tests/support/surface.hpp"

namespace scrim::test {

/// Text that a client offers for the clipboard or a drag.
class DataSource {
public:
    DataSource(Client& client, std::string text,
               const std::vector<std::string>& types = {"text/plain"});
    DataSource(const DataSource&) = delete;
    DataSource& operator=(const DataSource&) = delete;

    wl_data_source* get() const { return source_.get(); }

    bool cancelled = false;

private:
    std::string text_;
    Proxy<wl_data_source> source_;
};

/// A client's end of the clipboard and of drags. Each call returns once the compositor has handled
/// it.
class DataDevice {
public:
    explicit DataDevice(Client& client);
    DataDevice(const DataDevice&) = delete;
    DataDevice& operator=(const DataDevice&) = delete;

    wl_data_device* get() const { return device_.get(); }
    void copy(const DataSource& source, std::uint32_t serial);
    /// Unset if no selection is on offer. `owner` is the client that must answer.
    std::optional<std::string> paste(Client& owner);
    void drag(const DataSource& source, const Surface& origin, const Surface* icon,
              std::uint32_t serial);
    /// The one that is over the client now, as a copy.
    void accept_drag();

    std::vector<std::string> types; ///< Of the newest offer.
    int drags_entered = 0;
    int drops = 0;

private:
    Client& client_;
    Proxy<wl_data_device> device_;
    std::vector<Proxy<wl_data_offer>> offers_;
    wl_data_offer* selection_ = nullptr;
};

} // namespace scrim::test
