#include "filters/chain/limits.hpp"
#include "filters/chain/transition.hpp"
#include "tests/support/scratch.hpp"
#include "tests/unit/chain_checks.hpp"

#include <cmath>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

namespace scrim::test {
namespace {

/// Picks from 0 to `count` - 1, inside a property.
int pick(std::size_t count) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, static_cast<int>(count)));
}

float pick_number(float least, float most) {
    constexpr int steps = 1 << 24;
    const float any = std::lerp(least, most, static_cast<float>(pick(steps)) / steps);
    const std::array choices{any, std::round(any), any * 1e-20F, least, most};
    return std::clamp(choices[pick(choices.size())], least, most);
}

float pick_channel() {
    return pick(4) == 0 ? pick_number(0, 1) : static_cast<float>(pick(256) / 255.0);
}

Matrix pick_matrix(const Parameter& parameter) {
    Matrix matrix = parameter.shape == MatrixShape::Colour
                        ? Matrix{5, 4}
                        : Matrix{2 * pick(3) + 1, 2 * pick(3) + 1};
    for (int i = 0; i < matrix.columns * matrix.rows; ++i) {
        matrix.values.push_back(pick_number(parameter.min, parameter.max));
    }
    return matrix;
}

class ChainProperty : public testing::Test {
protected:
    ChainProperty() {
        scratch_.write(R"(a "b\.cube)", "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n");
        write_png(scratch_.path("a.png"), Picture::blank({2, 2}));
    }

    /// The seed is fixed, so a run here is the run in CI.
    template <typename Property>
    static void check(const Property& property) {
        rc::detail::TestParams settings;
        settings.seed = 1;
        settings.maxSuccess = 500;
        rc::detail::TestListenerAdapter silent;
        const auto result =
            rc::detail::checkTestable(property, rc::detail::TestMetadata(), settings, silent);
        std::ostringstream message;
        rc::detail::printResultMessage(result, message);
        EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
    }

    Chain pick_chain() const {
        const std::vector<DefinitionPtr> all = catalogue.filters();
        Chain chain(pick(4));
        for (Filter& filter : chain) {
            filter.definition = all[pick(all.size())];
        }
        return with_other_arguments(chain);
    }

    Chain with_other_arguments(Chain chain) const {
        for (Filter& filter : chain) {
            filter.arguments.clear();
            for (const Parameter& parameter : filter.definition->parameters) {
                filter.arguments.push_back(pick_value(parameter));
            }
            RC_PRE(filter.reach() <= limits::reach);
        }
        return chain;
    }

private:
    Value pick_value(const Parameter& parameter) const {
        if (parameter.fallback && pick(2) == 0) {
            return *parameter.fallback;
        }
        switch (parameter.type) {
        case ParameterType::Colour:
            if (parameter.name == "text") {
                return Colour{0, 0, 0, 1}; // With this and its default, legible takes any ratio.
            }
            return Colour{pick_channel(), pick_channel(), pick_channel(), pick_channel()};
        case ParameterType::Keyword:
            return parameter.choices[pick(parameter.choices.size())];
        case ParameterType::Matrix:
            return pick_matrix(parameter);
        case ParameterType::Table:
            return catalogue.parse(R"(lut('a "b\\.cube'))").at(0).asset("file");
        case ParameterType::Image:
            return catalogue.parse("bloom(ramp='a.png')").at(0).asset("ramp");
        default:
            return pick_number(parameter.min, parameter.max);
        }
    }

    Scratch scratch_;

protected:
    Catalogue catalogue{{scratch_.folder()}};
};

TEST_F(ChainProperty, PrintThenParseIsTheIdentity) {
    check([&] {
        const Chain chain = pick_chain();
        RC_ASSERT(catalogue.parse(to_string(chain)) == chain);
    });
}

TEST_F(ChainProperty, DamagedTextIsReadOrRefusedWithAPosition) {
    check([&] {
        constexpr std::string_view symbols = "()\"'/*,=:;!#%.-e0 \\\xFF";
        std::string text = to_string(pick_chain());
        const int start = pick(text.size());
        const int removed = pick(4);
        text.replace(start, removed, 1, symbols[pick(symbols.size())]);
        const std::string message = refusal(catalogue, text).what();
        RC_ASSERT(message == "accepted" || message.starts_with("column "));
    });
}

TEST_F(ChainProperty, InterruptedTransitionsKeepTheirEndsWeightsAndRanges) {
    check([&] {
        Effect now;
        Chain target;
        for (int interruptions = pick(8); interruptions >= 0; --interruptions) {
            target = pick(2) == 0 ? pick_chain() : with_other_arguments(target);
            const Effect given{{target}};
            const Effect to = target.empty() ? Effect() : given;
            RC_ASSERT(interpolate(now, to, 0) == now);
            RC_ASSERT(interpolate(now, to, 1) == to);
            now = interpolate(now, to, pick(140) / 100.0F - 0.2F);
            RC_ASSERT(now.size() <= limits::cross_fade_parts);
            float total = 0;
            for (const WeightedChain& part : now) {
                RC_ASSERT(part.weight > 0);
                RC_ASSERT(catalogue.parse(to_string(part.chain)) == part.chain);
                total += part.weight;
            }
            RC_ASSERT(now.empty() || std::abs(total - 1) < 1e-5F);
        }
    });
}

TEST(BuiltInFilters, AreDescribedAndHaveAnExampleThatUsesThem) {
    const Catalogue catalogue;
    for (const DefinitionPtr& filter : catalogue.filters()) {
        EXPECT_FALSE(filter->about.empty()) << filter->name;
        EXPECT_NE(filter->example.find(filter->name + '('), std::string::npos) << filter->name;
        // This catalogue has no folders, so a file is all that an example may lack.
        const Error error = refusal(catalogue, filter->example);
        EXPECT_TRUE(says(error, "accepted") || says(error, "no file")) << error.what();
    }
    for (const auto& [name, text] : catalogue.presets()) {
        EXPECT_FALSE(catalogue.parse(name).empty()) << name;
    }
}

} // namespace
} // namespace scrim::test
