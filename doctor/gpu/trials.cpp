#include "doctor/gpu/trials.hpp"

#include "doctor/gpu/easel.hpp"
#include "doctor/gpu/examples.hpp"
#include "reference/blur.hpp"
#include "reference/colour.hpp"
#include "reference/contrast.hpp"
#include "reference/grading.hpp"
#include "reference/kernels.hpp"
#include "reference/reflection.hpp"
#include "reference/refraction.hpp"
#include "reference/snow.hpp"
#include "reference/warps.hpp"

#include <cmath>
#include <map>
#include <numbers>

namespace scrim::doctor {
namespace {

namespace cpu = reference;
using Trials = std::map<std::string, Trial>;

constexpr Tolerance per_pixel_tolerance{44, 5};
/// Weights above 1 magnify each rounding.
constexpr Tolerance kernel_tolerance{42, 12};
constexpr Tolerance blur_tolerance{40, 24};
/// Reads between texels, whose place FP16 knows to an eighth of a pixel at the self-test's size.
constexpr Tolerance resampling_tolerance{36, 64};
/// A mesh is straight between its vertices.
constexpr Tolerance mesh_tolerance{30, 96};

cpu::Rows rows_of(const Matrix& matrix) {
    cpu::Rows rows;
    for (auto row = matrix.values.begin(); row != matrix.values.end(); row += matrix.columns) {
        rows.emplace_back(row, row + matrix.columns);
    }
    return rows;
}

double phase_of(const Shot& shot, const Filter& filter) {
    return std::fmod(shot.seconds * filter.number("speed"), 1);
}

Point centre_of(const Shot& shot, const Filter& filter) {
    return {shot.frame.width * filter.number("x"), shot.frame.height * filter.number("y")};
}

template <auto formula>
cpu::Image by_amount(const Shot& shot, const Filter& filter) {
    return formula(shot.picture, filter.number("amount"));
}

Trials colour_trials() {
    const auto on_pane = [](auto on_cpu) {
        return Trial{Subject::Pane, per_pixel_tolerance, on_cpu};
    };
    return {
        {"brightness", on_pane(by_amount<cpu::brightness>)},
        {"contrast", on_pane(by_amount<cpu::contrast>)},
        {"dim", on_pane(by_amount<cpu::dim>)},
        {"grayscale", on_pane(by_amount<cpu::grayscale>)},
        {"invert", on_pane(by_amount<cpu::invert>)},
        {"opacity", on_pane(by_amount<cpu::opacity>)},
        {"saturate", on_pane(by_amount<cpu::saturate>)},
        {"sepia", on_pane(by_amount<cpu::sepia>)},
        {"hue-rotate", on_pane([](const Shot& s, const Filter& f) {
             return cpu::hue_rotate(s.picture, f.number("angle") * 180 / std::numbers::pi);
         })},
        {"color-matrix", on_pane([](const Shot& s, const Filter& f) {
             return cpu::colour_matrix(s.picture, rows_of(f.matrix("matrix")));
         })},
        {"tonemap", on_pane([](const Shot& s, const Filter& f) {
             return cpu::reinhard(s.picture, f.number("exposure"));
         })},
        {"legible", on_pane([](const Shot& s, const Filter& f) {
             return cpu::legible(s.picture, f.number("ratio"), f.colour("text"));
         })},
        {"lut", on_pane([](const Shot& s, const Filter&) {
             return cpu::map_colours(s.picture, [](cpu::Pixel p) {
                 const auto [red, green, blue] = made_up_grade(p.r, p.g, p.b);
                 return cpu::Pixel{red, green, blue, p.a};
             });
         })},
    };
}

Trials neighbourhood_trials() {
    const auto on_card = [](auto on_cpu) { return Trial{Subject::Card, kernel_tolerance, on_cpu}; };
    return {
        {"sharpen", on_card(by_amount<cpu::sharpen>)},
        {"sobel", on_card([](const Shot& s, const Filter&) { return cpu::sobel(s.picture); })},
        {"laplacian",
         on_card([](const Shot& s, const Filter&) { return cpu::laplacian(s.picture); })},
        {"convolve", on_card([](const Shot& s, const Filter& f) {
             return cpu::convolve(s.picture, rows_of(f.matrix("kernel")), f.number("divisor"),
                                  f.number("bias"));
         })},
        {"fxaa",
         {Subject::Spokes, resampling_tolerance,
          [](const Shot& s, const Filter& f) {
              return cpu::fxaa(s.picture, f.number("amount"), f.number("threshold"));
          }}},
    };
}

Trials blur_trials() {
    const auto on = [](Subject subject, auto on_cpu) {
        return Trial{subject, blur_tolerance, on_cpu};
    };
    return {
        {"blur", on(Subject::Card,
                    [](const Shot& s, const Filter& f) {
                        return cpu::gaussian(s.picture, f.number("sigma"));
                    })},
        {"bloom", on(Subject::Card,
                     [](const Shot& s, const Filter& f) {
                         return cpu::bloom(s.picture, {f.number("threshold"), f.number("knee"),
                                                       f.number("intensity"), f.number("sigma")});
                     })},
        {"progressive-blur", on(Subject::Card,
                                [](const Shot& s, const Filter& f) {
                                    return cpu::progressive_blur(
                                        s.picture,
                                        {f.number("from"), f.number("to"), f.number("angle"),
                                         f.number("start"), f.number("end")},
                                        s.frame);
                                })},
        {"dof", on(Subject::Card,
                   [](const Shot& s, const Filter& f) {
                       const float off =
                           std::abs(Easel::wall_depth - f.number("focus")) / f.number("range");
                       return cpu::gaussian(s.picture, f.number("sigma") * std::min(off, 1.0F));
                   })},
        {"drop-shadow", on(Subject::Pane,
                           [](const Shot& s, const Filter& f) {
                               return cpu::drop_shadow(s.picture, static_cast<int>(f.number("x")),
                                                       static_cast<int>(f.number("y")),
                                                       f.number("sigma"), f.colour("colour"));
                           })},
    };
}

Trials warp_trials(Tolerance tolerance) {
    const auto on_plaid = [&](auto on_cpu) { return Trial{Subject::Plaid, tolerance, on_cpu}; };
    return {
        {"twist", on_plaid([](const Shot& s, const Filter& f) {
             return cpu::warped(s.picture,
                                cpu::twist(centre_of(s, f), f.number("angle"), f.number("radius")));
         })},
        {"shimmer", on_plaid([](const Shot& s, const Filter& f) {
             return cpu::warped(s.picture, cpu::heat(f.number("amplitude"), f.number("wavelength"),
                                                     phase_of(s, f)));
         })},
        {"shockwave", on_plaid([](const Shot& s, const Filter& f) {
             return cpu::warped(s.picture,
                                cpu::standing_shockwave(centre_of(s, f), f.number("amplitude"),
                                                        f.number("radius"), f.number("width")));
         })},
        {"ripple", on_plaid([](const Shot& s, const Filter& f) {
             return cpu::warped(s.picture, cpu::ripple({s.frame.width / 2.0, s.frame.height / 2.0},
                                                       f.number("amplitude"),
                                                       f.number("wavelength"), phase_of(s, f)));
         })},
    };
}

Trials other_trials() {
    return {
        {plain_copy,
         {Subject::Card, {48, 1}, [](const Shot& s, const Filter&) { return s.picture; }}},
        {"motion-blur",
         {Subject::Card, per_pixel_tolerance,
          [](const Shot& s, const Filter& f) {
              return cpu::mix(s.picture, s.before, f.number("weight"));
          }}},
        {"dim-flashes",
         {Subject::Strobe, per_pixel_tolerance,
          [](const Shot& s, const Filter&) {
              // The level whose luminance is 0.085.
              return cpu::brightness(s.picture, 0.3227);
          }}},
        {"refract",
         {Subject::Plaid, resampling_tolerance,
          [](const Shot& s, const Filter& f) {
              return cpu::refracted(s.picture,
                                    {s.frame, 0, f.number("bend"), f.number("width"),
                                     f.number("dispersion"), f.number("rim"), f.number("light")});
          }}},
        {"reflection",
         {Subject::Pane, per_pixel_tolerance,
          [](const Shot& s, const Filter& f) {
              return cpu::reflection(s.picture, s.frame, f.number("height"), f.number("opacity"),
                                     static_cast<int>(f.number("gap")));
          }}},
        {"snow",
         {Subject::Card, resampling_tolerance,
          [](const Shot& s, const Filter& f) {
              return cpu::snow(s.picture, f.number("amount"), f.number("spacing"), phase_of(s, f));
          }}},
    };
}

} // namespace

std::optional<Trial> trial_of(const std::string& name, bool mesh_warps) {
    for (const Trials& trials :
         {colour_trials(), neighbourhood_trials(), blur_trials(),
          warp_trials(mesh_warps ? mesh_tolerance : resampling_tolerance), other_trials()}) {
        if (const auto found = trials.find(name); found != trials.end()) {
            return found->second;
        }
    }
    return std::nullopt;
}

} // namespace scrim::doctor
