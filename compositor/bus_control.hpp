#pragma once

#include "compositor/server.hpp"
#include "control/control.hpp"

namespace scrim {

/// The compositor as the bus sees it.
class BusControl : public Control {
public:
    BusControl(Server& server, std::function<void()> reload)
        : server_(server), desktop_(server.desktop()), reload_(std::move(reload)) {}

    void apply(std::vector<Request> requests, const std::string& caller, Done done) override;
    void release(const std::string& caller) override;
    void grab_keys(const std::vector<std::string>& keys, const std::string& caller) override {
        server_.seat().keyboards().grabs().grab(caller, keys);
    }
    void release_keys(const std::string& caller) override {
        server_.seat().keyboards().grabs().release(caller);
    }
    std::string effect(const std::string& target, const std::string& slot) const override;
    std::vector<Record> windows() const override;
    std::vector<Stamp> window_stamps() const override;
    std::optional<StampedRecord> window(std::uint64_t id) const override;
    std::vector<Record> outputs() const override;
    std::vector<Record> stats() const override;
    const Catalogue& catalogue() const override {
        return desktop_.policy().configuration().catalogue;
    }
    std::string explain(const std::string& output) const override;
    Picture screenshot(const std::string& output, bool unfiltered) override;
    Picture screenshot_window(const std::string& target, bool unfiltered) override;
    void reload(Done done) override {
        reload_();
        done({});
    }

private:
    StampedRecord stamped_record(const Window& window) const;
    Output& output_named(const std::string& name) const;

    Server& server_;
    Desktop& desktop_;
    std::function<void()> reload_;
};

} // namespace scrim
