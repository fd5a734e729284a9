#include "filters/plan/draw.hpp"

#include "filters/base/hash.hpp"

#include <cmath>

namespace scrim {
namespace {

void add(Hash& hash, const Affine& map) {
    hash.add_all(map.xx, map.xy, map.x0, map.yx, map.yy, map.y0);
}

void add(Hash& hash, const Sampling& sampling) {
    hash.add_all(sampling.linear, sampling.displacement.x, sampling.displacement.y);
    add(hash, sampling.map);
    for (const Point& tap : sampling.taps) {
        hash.add_all(tap.x, tap.y);
    }
    for (const Affine& reflection : sampling.reflections) {
        add(hash, reflection);
    }
}

void add_taps(Hash& hash, const Footprint& footprint) {
    for (std::size_t i = 0; i < footprint.shares.size(); ++i) {
        const Point& tap = footprint.sampling.taps[i];
        hash.add_all(tap.x, tap.y, double{footprint.shares[i]});
    }
}

void add_form(Hash& hash, const Step& step) {
    hash.add_all(step.code, step.role, step.filter ? step.filter->id : 0, step.coordinates.size(),
                 step.changes_alpha);
    for (const Input& input : step.inputs) {
        hash.add_all(input.channels, input.ignores_alpha, input.sampling.taps.size(),
                     input.yuv ? input.yuv->textures() : 0, input.averages_yuv());
    }
    for (const Uniform& value : step.uniforms) {
        hash.add_all(std::string_view(value.name), value.width, value.values.size());
    }
}

void add_arguments(Hash& hash, const Step& step) {
    for (const Input& input : step.inputs) {
        hash.add_all(input.kind, input.id, input.domain.x, input.domain.y, input.domain.width,
                     input.domain.height);
        add(hash, input.sampling);
        if (input.yuv || input.channels == Channels::External) {
            const YuvEncoding& encoding = input.encoding;
            const Rect crop = input.crop.value_or(Rect{});
            hash.add_all(encoding.matrix, encoding.range, encoding.siting.x, encoding.siting.y,
                         crop.x, crop.y, crop.width, crop.height);
        }
    }
    for (const Affine& coordinate : step.coordinates) {
        add(hash, coordinate);
    }
    for (const Uniform& value : step.uniforms) {
        for (const double number : value.values) {
            hash.add(number);
        }
    }
}

} // namespace

std::size_t Step::chroma_taps() const {
    const bool reads_only_taps = code == StepCode::Sample || code == StepCode::Taps ||
                                 code == StepCode::OverLayer || code == StepCode::UnderLayer;
    if (!reads_only_taps || inputs.empty() || !inputs.front().yuv) {
        return 0;
    }
    const std::size_t taps = inputs.front().sampling.taps.size();
    return 2 * taps <= most_coordinates ? taps : 0;
}

std::size_t Step::texture_count() const {
    const bool is_yuv = !inputs.empty() && inputs.front().yuv;
    return inputs.size() + (is_yuv ? inputs.front().yuv->textures() : 0);
}

std::size_t Step::coordinate_count() const {
    std::size_t count = coordinates.size() + chroma_taps();
    for (const Input& input : inputs) {
        count += input.sampling.taps.size();
    }
    return count;
}

Paint::Paint(std::vector<Step> steps, Options options)
    : steps_(std::move(steps)), options_(std::move(options)), opaque_(options_.opaque_source) {
    Hash hash;
    hash.add_all(options_.opaque_source, options_.mesh_cell != 0, samples());
    for (Step& step : steps_) {
        for (Input& input : step.inputs) {
            input.footprint = options_.footprint;
        }
        add_form(hash, step);
        opaque_ = opaque_ && !step.changes_alpha;
        animated_ = animated_ || step.animated;
    }
    if (options_.footprint && options_.footprint->is_fixed) {
        add_taps(hash, *options_.footprint);
    }
    program_ = hash.value();
    hash.add(options_.mesh_cell);
    for (const Step& step : steps_) {
        add_arguments(hash, step);
    }
    if (const FootprintPtr& footprint = options_.footprint) {
        const Box mirror = footprint->mirror.value_or(Box{});
        hash.add_all(mirror.x, mirror.y, mirror.width, mirror.height);
        add(hash, footprint->sampling);
        add_taps(hash, *footprint);
    }
    signature_ = hash.value();
}

const Input* Paint::plain_input() const {
    return steps_.size() == 1 && steps_[0].code == StepCode::Sample && !options_.footprint
               ? steps_[0].inputs.data()
               : nullptr;
}

bool Paint::is_plain() const {
    return plain_input() != nullptr || (steps_.size() == 1 && steps_[0].code == StepCode::Solid);
}

bool Paint::has_room_for(const Step& step) const {
    std::size_t coordinates = step.coordinate_count();
    std::size_t textures = step.texture_count();
    for (const Step& held : steps_) {
        coordinates += held.coordinate_count();
        textures += held.texture_count();
    }
    return !options_.footprint && steps_.size() < most_steps && coordinates <= most_coordinates &&
           textures <= most_textures;
}

Step solid(const Colour& colour) {
    const auto level = [](double value) { return std::round(value * 255) / 255; };
    return {.code = StepCode::Solid,
            .uniforms = {uniform("colour", {level(colour.r * colour.a), level(colour.g * colour.a),
                                            level(colour.b * colour.a), level(colour.a)})}};
}

Step sampled(Input input) {
    return {.code = StepCode::Sample, .inputs = {std::move(input)}};
}

Step fade(float opacity) {
    return {.code = StepCode::Fade,
            .role = Step::Role::Premultiplied,
            .uniforms = {uniform("opacity", {opacity})},
            .changes_alpha = true};
}

Uniform uniform(std::string name, std::initializer_list<double> vector) {
    return {std::move(name), static_cast<int>(vector.size()), {vector.begin(), vector.end()}};
}

std::vector<Draw> clipped(const std::vector<Draw>& draws, const Region& area) {
    std::vector<Draw> result;
    for (const Draw& draw : draws) {
        if (Region left = draw.area & area; !left.empty()) {
            result.push_back({draw.paint, std::move(left), draw.blend, draw.overlapping});
        }
    }
    return result;
}

Region area_of(const std::vector<Draw>& draws) {
    Region area;
    for (const Draw& draw : draws) {
        area |= draw.area;
    }
    return area;
}

Region hidden_by(const std::vector<Draw>& draws) {
    Region area;
    for (const Draw& draw : draws) {
        if (draw.hides()) {
            area |= draw.area;
        }
    }
    return area;
}

void append(std::vector<Draw>& to, const std::vector<Draw>& more) {
    to.insert(to.end(), more.begin(), more.end());
}

} // namespace scrim
