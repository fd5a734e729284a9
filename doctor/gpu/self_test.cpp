#include "doctor/gpu/self_test.hpp"

#include "doctor/gpu/easel.hpp"
#include "doctor/gpu/trials.hpp"
#include "reference/difference.hpp"
#include "reference/pictures.hpp"
#include "reference/sampling.hpp"

#include <cmath>

namespace scrim::doctor {
namespace {

/// Small, since a board's CPU must work out an exact Gaussian of it.
constexpr Size trial_size{480, 270};
constexpr double trial_seconds = 1000.3;

template <typename PixelAt>
Picture painted(PixelAt pixel_at) {
    const auto from_centre = [&](Point place) {
        return pixel_at(place.x - trial_size.width / 2.0, place.y - trial_size.height / 2.0);
    };
    return reference::rendered(trial_size, from_centre).picture();
}

Picture wall_for(Subject subject) {
    if (subject == Subject::Plaid) {
        return painted([](double x, double y) {
            const auto wave = [](double along) { return 0.5 + 0.4 * std::sin(along / 7); };
            return reference::Pixel{wave(x), wave(y), wave(0.6 * x - 0.8 * y), 1};
        });
    }
    if (subject == Subject::Spokes) {
        return painted([](double x, double y) {
            return std::sin(24 * std::atan2(y, x)) > 0 ? reference::Pixel{1, 0.9, 0.7, 1}
                                                       : reference::Pixel{0, 0.1, 0.3, 1};
        });
    }
    return subject == Subject::Strobe ? reference::solid(trial_size, {1, 1, 1})
                                      : reference::test_card(trial_size);
}

/// The pictures of one frame's windows.
struct Props {
    Picture wall;
    Picture pane;
};

Picture drawn_on_gpu(gl::Device& device, const Chain& chain, std::optional<Box> pane,
                     const Props& before, const Props& now, int turns) {
    gl::Framebuffer target(trial_size);
    Easel easel(device, target, chain, pane);
    const std::array textures{gl::upload_picture(before.wall), gl::upload_picture(before.pane),
                              gl::upload_picture(now.wall), gl::upload_picture(now.pane)};
    for (int left = turns - 1; left >= 0; --left) {
        easel.draw(textures[0].get(), textures[1].get(), trial_seconds - (2 * left + 1) / 60.0);
        easel.draw(textures[2].get(), textures[3].get(), trial_seconds - 2 * left / 60.0);
    }
    return target.picture();
}

Picture drawn_on_cpu(const Trial& trial, const Chain& chain, std::optional<Box> pane,
                     const Props& before, const Props& now) {
    using reference::Image;
    const auto subject = [&](const Props& props) {
        return pane ? over(Image(trial_size), Image(props.pane), pane->x, pane->y)
                    : Image(props.wall);
    };
    const Image filtered = trial.on_cpu(
        {subject(now), subject(before), pane.value_or(Box::of(trial_size)), trial_seconds},
        chain.empty() ? Filter{} : chain.front());
    return (pane ? over(Image(now.wall), filtered) : filtered).picture();
}

void judge(const Picture& seen, const Picture& expected, Tolerance tolerance,
           FilterResult& result) {
    const double decibels = reference::psnr(seen, expected);
    if (std::isfinite(decibels)) {
        result.decibels = std::floor(decibels * 10) / 10;
    }
    result.levels = reference::max_difference(seen, expected);
    result.least_decibels = tolerance.least_decibels;
    result.most_levels = tolerance.most_levels;
    result.verdict = decibels >= tolerance.least_decibels && result.levels <= tolerance.most_levels
                         ? Verdict::Right
                         : Verdict::Wrong;
}

} // namespace

void self_test(gl::Device& device, const Chain& drawn, const Chain& meant, FilterResult& result) {
    const std::optional<Trial> trial = trial_of(result.name, device.plan_options().mesh_warps);
    if (!trial) {
        result.verdict = Verdict::Unchecked;
        return;
    }
    const Box box = pane_on(trial_size);
    const auto pane = trial->subject == Subject::Pane ? std::optional(box) : std::nullopt;
    const bool flashes = trial->subject == Subject::Strobe;
    const Props before{flashes ? reference::solid(trial_size, {})
                               : reference::test_card(trial_size, 1),
                       reference::test_card(box.size(), 2)};
    const Props now{wall_for(trial->subject),
                    reference::alpha_ramp(reference::test_card(box.size(), 3))};
    try {
        judge(drawn_on_gpu(device, drawn, pane, before, now, flashes ? 2 : 1),
              drawn_on_cpu(*trial, meant, pane, before, now), trial->tolerance, result);
    } catch (const Error& error) {
        result.verdict = Verdict::Refused;
        result.error = error.what();
    }
}

} // namespace scrim::doctor
