// Draws every filter of the catalogue, and the chains given, in every slot, so that a driver
// compiles each shader that they generate.
//
// usage: draw-catalogue [--dump FOLDER] [CHAIN | CUSTOM-FILTER.glsl]...

#include "filters/base/hash.hpp"
#include "filters/catalogue/filter_header.hpp"
#include "tests/render/screen.hpp"
#include "tests/support/pictures.hpp"

#include <fmt/format.h>

#include <fstream>

namespace scrim::test {
namespace {

/// What the filters' own examples leave out.
constexpr std::array variants{
    "blur(1.5)",
    "blur(12)",
    "blur(20)",
    "blur(28)",
    "blur(8, dual)",
    "blur(8, kawase)",
    "blur(8, dither=1, precision=high)",
    "progressive-blur(0px 40px, 30deg)",
    "blur(16px) saturate(180%) refract() legible()",
    "bloom(sigma=2)",
    "bloom(sigma=30)",
    "motion-blur(0.8, history)",
    "convolve(1 1 1 / 1 -9 1 / 1 1 1)",
    "drop-shadow(2px 2px)",
    "lut('curves.cube')",
    "lut('wide.cube')",
    "blur(16px) saturate(180%) brightness(0.6)",
    "sepia(0.5) hue-rotate(30deg) saturate(2) contrast(1.2) invert(0.1)",
};

void draw_in_every_slot(Screen& screen, const std::string& text) {
    std::vector<SceneWindow>& windows = screen.scene.windows;
    for (const auto& [place, slot] : {std::pair{Place::Output, &screen.scene.content},
                                      {Place::Window, &windows[1].content},
                                      {Place::Backdrop, &windows[2].backdrop},
                                      {Place::Surround, &windows[2].surround}}) {
        try {
            *slot = {{screen.catalogue.parse(text, place)}};
        } catch (const Error&) {
            screen.catalogue.parse(text);
            continue;
        }
        screen.frame();
        slot->clear();
    }
}

std::string example_of(const FilterDefinition& filter) {
    return filter.example.empty() ? filter.name + "()" : filter.example;
}

void draw_catalogue(const std::vector<std::string>& arguments, const std::filesystem::path& dump) {
    gl::DeviceOptions options = options_from_environment();
    options.on_compile = [&](const gl::ProgramSource& source) {
        if (!dump.empty()) {
            const std::string stem =
                dump / fmt::format("{:016x}", Hash().add(source.vertex + source.fragment).value());
            std::ofstream(stem + ".vert") << source.vertex;
            std::ofstream(stem + ".frag") << source.fragment;
        }
    };
    options.on_first_use = [](const std::string& name) {
        fmt::print(stderr, "program: {}\n", name);
    };
    Screen screen({192, 128}, options);
    screen.add(test_card({192, 128})).depth = 1;
    screen.add(alpha_ramp(test_card({64, 64})), 16, 16);
    screen.add(solid({64, 64}, {1, 1, 1, 0.25F}), 64, 48).corner_radius = 8;
    for (SceneWindow& window : screen.scene.windows) {
        window.layers[0].channels = Channels::Bgra;
    }

    std::vector<std::string> chains(variants.begin(), variants.end());
    for (const std::string& argument : arguments) {
        if (argument.ends_with(".glsl")) {
            screen.catalogue.add_filter(load_filter(argument));
        } else {
            chains.push_back(argument);
        }
    }
    for (const DefinitionPtr& filter : screen.catalogue.filters()) {
        chains.push_back(example_of(*filter));
    }
    for (const auto& [name, text] : screen.catalogue.presets()) {
        chains.push_back(name);
    }
    for (const std::string& chain : chains) {
        draw_in_every_slot(screen, chain);
    }
    screen.scene.windows[2].backdrop_alpha = 0.4F;
    for (const char* glass : {"blur(16px)", "blur(16px) saturate(180%) brightness(0.7)"}) {
        draw_in_every_slot(screen, glass);
    }
    // A GPU that runs warps per pixel can be configured for meshes too.
    screen.device().set_mesh_warps(true);
    for (const DefinitionPtr& filter : screen.catalogue.filters()) {
        if (filter->kind == FilterKind::Warp) {
            draw_in_every_slot(screen, example_of(*filter));
        }
    }
    screen.scene.windows[1].is_protected = screen.scene.windows[1].locked = true;
    draw_in_every_slot(screen, "dim(0.5)");
}

} // namespace
} // namespace scrim::test

int main(int argc, char** argv) {
    const bool dumps = argc > 2 && std::string_view(argv[1]) == "--dump";
    try {
        scrim::test::draw_catalogue({argv + (dumps ? 3 : 1), argv + argc}, dumps ? argv[2] : "");
    } catch (const std::exception& error) {
        fmt::print(stderr, "draw-catalogue: {}\n", error.what());
        return 1;
    }
    return 0;
}
