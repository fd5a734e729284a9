#include "compositor/shell/mirrors.hpp"

#include "compositor/shell/mirroring.hpp"
#include "control/authority.hpp"
#include "control/matching.hpp"

namespace scrim {

Output& source_of(const Output& output, const OutputList& outputs) {
    if (!output.rule().mirror_of) {
        return *outputs.of(&output.device());
    }
    const auto index_of = [&](const Output* wanted) {
        const auto found = std::ranges::find(outputs, wanted, &std::unique_ptr<Output>::get);
        return found != outputs.end() ? std::optional<std::size_t>(found - outputs.begin())
                                      : std::nullopt;
    };
    std::vector<std::optional<std::size_t>> mirror_of;
    for (const auto& each : outputs) {
        const std::optional<std::string>& name = each->rule().mirror_of;
        mirror_of.push_back(index_of(name ? outputs.named(*name) : nullptr));
    }
    return *outputs.begin()[static_cast<std::ptrdiff_t>(
        end_of_mirrors(mirror_of, *index_of(&output)))];
}

bool is_mirror(const Output& output, const OutputList& outputs) {
    return &source_of(output, outputs) != &output;
}

bool takes_windows(const Output& output, const OutputList& outputs, const Identity& who) {
    return output.in_use() && !is_mirror(output, outputs) &&
           may(who, action::ShowOn{output.rule()});
}

Output* output_for_windows(const std::string& pattern, const OutputList& outputs,
                           const Identity& who) {
    const auto found = std::ranges::find_if(outputs, [&](const auto& output) {
        return glob_matches(pattern, output->name()) && takes_windows(*output, outputs, who);
    });
    return found != outputs.end() ? found->get() : nullptr;
}

Output* pacing_output(const Output& source, const OutputList& outputs) {
    if (source.device().enabled) {
        return outputs.of(&source.device());
    }
    const auto found = std::ranges::find_if(outputs, [&](const auto& output) {
        return output->device().enabled && &source_of(*output, outputs) == &source;
    });
    return found != outputs.end() ? found->get() : nullptr;
}

} // namespace scrim
