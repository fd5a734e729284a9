#include "filters/catalogue/filter_header.hpp"
#include "tests/fp16/mali400.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/compare.hpp"
#include "tests/support/legibility.hpp"
#include "tests/support/pictures.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/format.h>

namespace scrim::test {
namespace {

constexpr Size full_hd{1920, 1080};
constexpr double least_decibels = 45;
constexpr double day = 86400;

enum class Gpu { Exact, Mali400 };

/// GL's entry points have no room for an argument of ours.
Gpu& gpu_in_use() {
    thread_local Gpu gpu = Gpu::Exact; // NOLINT(*-avoid-non-const-global-variables)
    return gpu;
}

const Picture& card() {
    static const Picture picture = test_card(full_hd);
    return picture;
}

struct Shot {
    std::string chain;
    double seconds = 0;
};

struct Trial {
    std::vector<Shot> shots;
    bool on_window = false; ///< And not on the output.
    DefinitionPtr custom;
};

/// The test card, far away, under a window that has just moved: something for every filter to do.
/// The window's finest stripes lie at the centre, where twists and rings begin.
std::vector<Picture> drawn_by(Gpu gpu, const Trial& trial) {
    gpu_in_use() = gpu;
    Screen screen(full_hd, {});
    EXPECT_EQ(screen.device().capabilities().has_fine_fragments, gpu == Gpu::Exact);
    if (trial.custom) {
        screen.catalogue.add_filter(trial.custom);
    }
    screen.add(card()).depth = 1;
    SceneWindow& window = screen.add(test_card({600, 400}, 1), 900, 200);
    Effect& slot = trial.on_window ? window.content : screen.scene.content;
    std::vector<Picture> pictures;
    for (const Shot& shot : trial.shots) {
        slot = screen.effect(shot.chain);
        screen.scene.seconds = shot.seconds;
        if (!screen.catalogue.parse(shot.chain).front().definition->animated) {
            screen.frame();
        }
        Screen::move(window, -7, 3);
        pictures.push_back(screen.frame());
    }
    return pictures;
}

void expect_fp16_to_match(const Trial& trial) {
    const std::vector<Picture> exact = drawn_by(Gpu::Exact, trial);
    const std::vector<Picture> coarse = drawn_by(Gpu::Mali400, trial);
    for (std::size_t i = 0; i < exact.size(); ++i) {
        const std::string name =
            fmt::format("{} at {} s", trial.shots[i].chain, trial.shots[i].seconds);
        EXPECT_TRUE(at_least_db(coarse[i], exact[i], least_decibels)) << name;
        fmt::print("{:5.1f} dB  {}\n", psnr(coarse[i], exact[i]), name);
    }
}

/// Its example, and its defaults if they are enough to do something.
std::vector<std::string> chains_of(const Catalogue& catalogue, const FilterDefinition& filter) {
    std::vector<std::string> chains{filter.example};
    const std::string bare = filter.name + "()";
    if (std::ranges::all_of(filter.parameters,
                            [](const Parameter& each) { return each.fallback.has_value(); })) {
        const Chain defaults = catalogue.parse(bare);
        if (!defaults.front().changes_nothing() && defaults != catalogue.parse(filter.example)) {
            chains.push_back(bare);
        }
    }
    return chains;
}

bool moves(const Filter& filter) {
    const FilterDefinition& definition = *filter.definition;
    return definition.animated &&
           (!definition.speed || std::get<float>(filter.arguments[*definition.speed]) != 0);
}

/// On an opaque output, a shadow or a mirror image would have nowhere to show.
bool needs_a_window(const FilterDefinition& filter) {
    const auto& places = filter.only_on;
    if (!places.empty()) {
        return std::ranges::find(places, "output") == places.end();
    }
    gpu_in_use() = Gpu::Exact;
    const Picture small = test_card({96, 96});
    return through_output(small, filter.example) == small;
}

std::vector<std::string> built_in_names() {
    std::vector<std::string> names;
    for (const DefinitionPtr& filter : Catalogue().filters()) {
        names.push_back(filter->name);
    }
    return names;
}

class BuiltInFilter : public testing::TestWithParam<std::string> {};

TEST_P(BuiltInFilter, LooksInFp16AsAtFullPrecisionHoweverLongItHasRun) {
    const Catalogue catalogue({SCRIM_SOURCE_FOLDER "/config"});
    const FilterDefinition& filter = *catalogue.find(GetParam());
    Trial trial{.on_window = needs_a_window(filter)};
    double odd_moment = 3599.37;
    for (const std::string& chain : chains_of(catalogue, filter)) {
        if (moves(catalogue.parse(chain).front())) {
            trial.shots.push_back({chain, 0});
            trial.shots.push_back({chain, odd_moment *= 7});
        }
        trial.shots.push_back({chain, day + 0.61});
    }
    expect_fp16_to_match(trial);
}

INSTANTIATE_TEST_SUITE_P(Fp16, BuiltInFilter, testing::ValuesIn(built_in_names()),
                         [](const auto& each) { return glsl_name(each.param); });

TEST(Fp16, WhatTheExamplesLeaveOutLooksAsAtFullPrecision) {
    expect_fp16_to_match({{{"blur(24px, dither=1)"},
                           {"blur(8px, dual)"},
                           {"bloom(pulse=1.3)", day + 0.61},
                           {"motion-blur(0.8, history)"},
                           {"tonemap(4, filmic)"}}});
}

TEST(Fp16, LegibleStillReachesItsRatio) {
    gpu_in_use() = Gpu::Mali400;
    const Picture colours = colours_with_blue(0, 255, 17);
    for (const auto& [chain, text] :
         {std::pair{"legible()", Colour{1, 1, 1}}, {"legible(text=black)", Colour{}}}) {
        EXPECT_GE(legibility_of(colours, through_output(colours, chain, {}), text).least_ratio,
                  4.5);
    }
}

TEST(Fp16, FlashesAreDimmedAndReleased) {
    gpu_in_use() = Gpu::Mali400;
    Screen screen({192, 108}, {});
    const Layer lamp = screen.add(solid(screen.scene.size, {})).layers.front();
    screen.scene.content = screen.effect("dim-flashes()");
    for (int frame = 0; frame <= 100; ++frame) {
        screen.scene.seconds = day + frame / 60.0;
        if (frame <= 35 && frame % 7 == 0) {
            const float level = frame % 2 == 0 ? 0 : 1;
            screen.paint(lamp, solid(lamp.size, {level, level, level}));
        }
        const int seen = screen.frame().at(96, 54)[1];
        EXPECT_TRUE(frame != 35 || seen < 89) << seen;
        EXPECT_TRUE(frame != 100 || seen == 255) << seen;
    }
}

double decibels_of_custom(const std::string& source, double seconds) {
    const Scratch scratch;
    const Trial trial{.shots = {{"custom()", seconds}},
                      .custom = load_filter(scratch.write("custom.glsl", source))};
    const Picture exact = drawn_by(Gpu::Exact, trial).front();
    return psnr(drawn_by(Gpu::Mali400, trial).front(), exact);
}

TEST(PlayedMali400, SpoilsAFilterThatCountsSecondsButOnlyOnceTheyAreMany) {
    const std::string pulse = "// @kind pixel\n// @animated\n"
                              "vec4 apply(vec4 colour) { return colour * fract(time); }";
    EXPECT_GE(decibels_of_custom(pulse, 0.6), least_decibels);
    EXPECT_LT(decibels_of_custom(pulse, 3000.6), 20);
}

TEST(PlayedMali400, SpoilsAComputedCoordinateButNotAnUntouchedOne) {
    const std::string head = "// @kind neighbourhood\n// @reach 1\n// @taps 0,0 1,0\n";
    EXPECT_GE(decibels_of_custom(head + "vec4 gather() { return tap(1); }", 0), 60);
    EXPECT_LT(decibels_of_custom(head + "vec4 gather() { return fetch(vec2(1.0, 0.0)); }", 0), 40);
}

} // namespace

bool plays_mali400() {
    return gpu_in_use() == Gpu::Mali400;
}

} // namespace scrim::test
