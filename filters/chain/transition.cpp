#include "filters/chain/transition.hpp"

#include "filters/chain/limits.hpp"
#include "filters/chain/value.hpp"

#include <cmath>

namespace scrim {
namespace {

/// Less than half of an 8-bit level.
constexpr float negligible_weight = 1.0F / 512;

Colour mix_colours(Colour from, Colour to, float progress) {
    const float alpha = std::clamp(std::lerp(from.a, to.a, progress), 0.0F, 1.0F);
    const auto channel = [&](float a, float b) {
        const float premultiplied = std::lerp(a * from.a, b * to.a, progress);
        return alpha > 0 ? std::clamp(premultiplied / alpha, 0.0F, 1.0F) : 0;
    };
    return {channel(from.r, to.r), channel(from.g, to.g), channel(from.b, to.b), alpha};
}

/// Empty if there is nothing between the two.
std::optional<Value> mix_values(const Parameter& parameter, const Value& from, const Value& to,
                                float progress) {
    const auto mix = [&](float a, float b) {
        return std::clamp(std::lerp(a, b, progress), parameter.min, parameter.max);
    };
    if (same_value(from, to)) {
        return to;
    }
    if (parameter.discrete) {
        return {};
    }
    if (is_numeric(parameter.type)) {
        return mix(std::get<float>(from), std::get<float>(to));
    }
    if (parameter.type == ParameterType::Colour) {
        return mix_colours(std::get<Colour>(from), std::get<Colour>(to), progress);
    }
    if (parameter.type == ParameterType::Matrix) {
        Matrix matrix = std::get<Matrix>(from);
        const auto& other = std::get<Matrix>(to);
        if (matrix.rows == other.rows && matrix.columns == other.columns) {
            std::ranges::transform(matrix.values, other.values, matrix.values.begin(), mix);
            return matrix;
        }
    }
    return {};
}

/// The filter at `index`, or past the chain's end the other chain's, turned down to nothing.
std::optional<Filter> padded(const Chain& chain, const Chain& other, std::size_t index) {
    if (index < chain.size()) {
        return chain[index];
    }
    Filter filter = other[index];
    for (std::size_t i = 0; i < filter.arguments.size(); ++i) {
        if (const std::optional<Value>& neutral = filter.definition->parameters[i].neutral) {
            filter.arguments[i] = *neutral;
        }
    }
    return filter.changes_nothing() ? std::optional(filter) : std::nullopt;
}

std::optional<Filter> mix_filters(const Filter& from, const Filter& to, float progress) {
    if (from.definition->id != to.definition->id) {
        return {};
    }
    Filter filter{to.definition, {}};
    for (std::size_t i = 0; i < to.arguments.size(); ++i) {
        std::optional<Value> value =
            mix_values(to.definition->parameters[i], from.arguments[i], to.arguments[i], progress);
        if (!value) {
            return {};
        }
        filter.arguments.push_back(std::move(*value));
    }
    if (filter.reach() > limits::reach && (progress < 0 || progress > 1)) {
        return progress < 0 ? from : to;
    }
    return filter;
}

std::optional<WeightedChain> mix_chains(const WeightedChain& from, const WeightedChain& to,
                                        float progress) {
    if (!from.chain.empty() && !to.chain.empty() && from.regions != to.regions) {
        return {};
    }
    WeightedChain mixed{.regions = to.chain.empty() ? from.regions : to.regions};
    for (std::size_t i = 0; i < std::max(from.chain.size(), to.chain.size()); ++i) {
        const std::optional<Filter> first = padded(from.chain, to.chain, i);
        const std::optional<Filter> last = padded(to.chain, from.chain, i);
        std::optional<Filter> filter =
            first && last ? mix_filters(*first, *last, progress) : std::nullopt;
        if (!filter) {
            return {};
        }
        mixed.chain.push_back(std::move(*filter));
    }
    return mixed;
}

bool looks_the_same(const WeightedChain& a, const WeightedChain& b) {
    return a.chain == b.chain && (a.chain.empty() || a.regions == b.regions);
}

void add_part(Effect& effect, const WeightedChain& part, float weight) {
    for (WeightedChain& other : effect) {
        if (looks_the_same(other, part)) {
            other.weight += weight;
            return;
        }
    }
    effect.push_back({part.chain, weight, part.chain.empty() ? std::vector<Box>() : part.regions});
}

/// Drops what cannot be seen or afforded, and makes the weights add up to 1.
Effect tidied(Effect effect) {
    float total = 0;
    while (true) {
        total = 0;
        for (const WeightedChain& part : effect) {
            total += part.weight;
        }
        const auto lightest = std::ranges::min_element(effect, {}, &WeightedChain::weight);
        if (effect.size() <= limits::cross_fade_parts &&
            lightest->weight >= negligible_weight * total) {
            break;
        }
        effect.erase(lightest);
    }
    for (WeightedChain& part : effect) {
        part.weight /= total;
    }
    return effect.size() == 1 && effect.front().chain.empty() ? Effect() : effect;
}

Effect cross_fade(Effect from, const Effect& to, float progress) {
    const auto is_new = [&](const WeightedChain& part) {
        return std::ranges::none_of(from,
                                    [&](const auto& old) { return looks_the_same(old, part); });
    };
    if (from.size() >= limits::cross_fade_parts && std::ranges::any_of(to, is_new)) {
        // There is no room for the new chain. Dropping a part would show as a jump, so the
        // lightest fades out first.
        const auto lightest = std::ranges::min_element(from, {}, &WeightedChain::weight);
        const float wait = lightest->weight;
        if (progress <= wait) {
            lightest->weight -= progress;
            return tidied(std::move(from));
        }
        from.erase(lightest);
        for (WeightedChain& part : from) {
            part.weight /= 1 - wait;
        }
        progress = (progress - wait) / (1 - wait);
    }
    Effect effect;
    for (const WeightedChain& part : from) {
        add_part(effect, part, part.weight * (1 - progress));
    }
    for (const WeightedChain& part : to) {
        add_part(effect, part, part.weight * progress);
    }
    return tidied(std::move(effect));
}

} // namespace

Effect interpolate(const Effect& from, const Effect& to, float progress) {
    if (progress == 1 || !std::isfinite(progress) || from == to) {
        return to;
    }
    if (progress == 0) {
        return from;
    }
    const Effect unfiltered(1);
    const Effect& first = from.empty() ? unfiltered : from;
    const Effect& last = to.empty() ? unfiltered : to;
    if (first.size() == 1 && last.size() == 1) {
        if (std::optional<WeightedChain> mixed = mix_chains(first[0], last[0], progress)) {
            return mixed->chain.empty() ? Effect() : Effect{std::move(*mixed)};
        }
    }
    return cross_fade(first, last, std::clamp(progress, 0.0F, 1.0F));
}

} // namespace scrim
