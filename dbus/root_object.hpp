#pragma once

#include "dbus/arguments.hpp"
#include "dbus/org.scrim.Compositor1-adaptor.h"
#include "dbus/raw.hpp"
#include "dbus/screenshots.hpp"

#include <set>

namespace scrim::bus {

/// `/org/scrim/Compositor1`: turns method calls into calls on the Control.
class RootObject final : public sdbus::AdaptorInterfaces<org::scrim::Compositor1_adaptor> {
public:
    struct Context {
        Control& control;
        Screenshots& screenshots;
        std::set<std::string>& holders; ///< Gains each caller that holds an effect.
        bool& state_changed;            ///< Set by each call that may have changed something.
    };

    RootObject(const Connection& connection, Context context);
    ~RootObject();
    RootObject(const RootObject&) = delete;
    RootObject& operator=(const RootObject&) = delete;

private:
    std::uint32_t SetEffect(const std::string& target, const std::string& slot,
                            const std::string& chain, const Dictionary& options) override;
    std::string GetEffect(const std::string& target, const std::string& slot) override;
    void ClearEffect(const std::string& target, const std::string& slot,
                     const Dictionary& options) override;
    std::uint32_t ConfigureWindow(const std::string& target, const Dictionary& properties,
                                  const Dictionary& options) override;
    std::vector<std::uint32_t> ApplyBatch(const std::vector<BatchCall>& calls) override;
    std::vector<Dictionary> ListWindows() override;
    std::vector<Dictionary> ListOutputs() override;
    std::tuple<std::vector<Dictionary>, std::map<std::string, std::string>> ListFilters() override;
    std::vector<Dictionary> GetStats() override;
    std::string Explain(const std::string& output) override;
    std::tuple<sdbus::UnixFd, std::uint32_t, std::uint32_t>
    Screenshot(const std::string& output, const Dictionary& options) override;
    void Reload() override;
    std::string Version() override;

    std::vector<std::uint32_t> apply(const std::vector<Request>& requests);

    sd_bus* bus_;
    Context context_;
};

} // namespace scrim::bus
