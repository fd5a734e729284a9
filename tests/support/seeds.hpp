#pragma once

#include <cstdlib>
#include <numeric>
#include <vector>

namespace scrim::test {

/// The seeds of a random test. SCRIM_SEEDS asks for another number of them, and SCRIM_FIRST_SEED
/// says where to start.
inline std::vector<unsigned> seeds(unsigned usual_count) {
    const auto setting = [](const char* name, unsigned usual) -> unsigned {
        const char* text = std::getenv(name);
        return text != nullptr ? std::strtoul(text, nullptr, 10) : usual;
    };
    std::vector<unsigned> all(setting("SCRIM_SEEDS", usual_count));
    std::iota(all.begin(), all.end(), setting("SCRIM_FIRST_SEED", 1));
    return all;
}

} // namespace scrim::test
