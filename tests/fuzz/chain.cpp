#include "filters/chain/transition.hpp"
#include "tests/fuzz/checks.hpp"

#include <cmath>

using namespace scrim;
using namespace scrim::fuzz;

/// The input is a chain or an easing. After a `|` comes the text of the preset `mine`.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view input = as_text(data, size);
    const std::size_t bar = input.find('|');
    const std::string_view text = input.substr(0, bar);
    const std::string preset(bar == std::string_view::npos ? "none" : input.substr(bar + 1));
    Catalogue catalogue({SCRIM_FUZZ_SEEDS "/cube"});
    catalogue.add_preset("mine", preset);

    if (const auto easing = unless_refused([&] { return Easing::parse(text); })) {
        for (const float progress : {0.0F, 0.3F, 0.999F}) {
            require(std::isfinite((*easing)(progress)), "an easing is finite");
        }
    }
    const auto chain = unless_refused([&] { return catalogue.parse(text); });
    if (!chain) {
        return 0;
    }
    require(chain->size() <= limits::chain_filters, "a chain is within its limit");
    require_round_trip(catalogue, *chain);
    const Chain other = unless_refused([&] { return catalogue.parse(preset); }).value_or(Chain());
    for (const float progress : {-0.5F, 0.3F, 1.5F}) {
        for (const WeightedChain& part : interpolate({{*chain}}, {{other}}, progress)) {
            require_round_trip(catalogue, part.chain);
        }
    }
    return 0;
}
