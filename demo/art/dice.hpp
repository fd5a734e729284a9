#pragma once

#include <random>

namespace scrim::demo {

/// Chance that repeats: the same seed draws the same picture on every machine.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}
    double between(double low, double high) {
        return low + (high - low) * double(engine_()) / 4294967296.0;
    }
    bool chance(double probability) { return between(0, 1) < probability; }

private:
    std::mt19937 engine_;
};

} // namespace scrim::demo
