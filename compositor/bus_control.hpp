#pragma once

#include "compositor/change_preparer.hpp"
#include "compositor/loop/stall_meter.hpp"
#include "compositor/reloader.hpp"

namespace scrim {

/// The compositor as the bus sees it.
class BusControl : public Control {
public:
    BusControl(Server& server, Precompiler& precompiler, Reloader& reloader,
               const StallMeter& stall_meter);

    void apply(std::vector<Request> requests, const std::string& caller, Done done) override {
        preparer_.begin(std::move(requests), caller, std::move(done));
    }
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
    void reload(Done done) override { reloader_.reload(std::move(done)); }

private:
    std::vector<std::uint32_t> carry_out(const CheckedBatch& batch);
    StampedRecord stamped_record(const Window& window) const;
    Output& output_named(const std::string& name) const;

    Server& server_;
    Desktop& desktop_;
    const Precompiler& precompiler_;
    Reloader& reloader_;
    const StallMeter& stall_meter_;
    ChangePreparer preparer_;
};

} // namespace scrim
