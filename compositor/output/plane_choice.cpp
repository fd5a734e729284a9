#include "compositor/output/plane_choice.hpp"

#include "compositor/wlr/lists.hpp"
#include "compositor/wlr/renderer.hpp"
#include "control/display_formats.hpp"

#include <drm_fourcc.h>
#include <fmt/format.h>

namespace scrim {
namespace {

/// A candidate is opaque, whatever its client left in its alpha.
std::uint32_t with_alpha_ignored(std::uint32_t format) {
    std::string code = format_code(format);
    for (std::size_t i = 0; i < 2 && i < code.size(); ++i) {
        code[i] = code[i] == 'A' ? 'X' : code[i];
    }
    return fourcc_of(code);
}

wlr_buffer* buffer_of(const Snapshot& snapshot, std::uint64_t layer) {
    const auto found = snapshot.surface_of_layer.find(layer);
    return found != snapshot.surface_of_layer.end() ? wlr::texture_of(*found->second)->source.get()
                                                    : nullptr;
}

bool shows_cursor(const wlr_output& output) {
    return std::ranges::any_of(
        wlr::items_of<wlr_output_cursor>(output.cursors),
        [](const wlr_output_cursor* cursor) { return cursor->enabled && cursor->visible; });
}

} // namespace

PlaneChoice::PlaneChoice(wlr_output& output, const Gpu& gpu, KmsDisplay& display,
                         AlphaSwapchain& pictures, wlr_linux_dmabuf_v1* dmabuf_protocol)
    : output_(output), gpu_(gpu), display_(display), pictures_(pictures),
      hints_(dmabuf_protocol, gpu) {}

LayerFacts PlaneChoice::facts_of(const Layer& layer, const Snapshot& snapshot) const {
    wlr_buffer* buffer = buffer_of(snapshot, layer.id);
    wlr_dmabuf_attributes dmabuf{};
    if (buffer == nullptr || !wlr_buffer_get_dmabuf(buffer, &dmabuf)) {
        return {};
    }
    // An implicit layout means nothing to another device.
    const bool is_legible =
        dmabuf.modifier != DRM_FORMAT_MOD_INVALID || gpu_.shares_layouts_with_display();
    return {.dmabuf =
                BufferKind{is_legible ? with_alpha_ignored(dmabuf.format) : DRM_FORMAT_INVALID,
                           dmabuf.modifier},
            .is_yuv = is_yuv(dmabuf.format),
            .is_stream = is_yuv(dmabuf.format) || snapshot.streams.contains(layer.id)};
}

PlaneRequest PlaneChoice::request_for(std::vector<PlaneCandidate> candidates, Size screen) const {
    PlaneRequest request{std::move(candidates), screen, shows_cursor(output_)};
    const auto* format =
        std::ranges::find(display_formats, output_.render_format, &DisplayFormat::fourcc);
    const bool has_eight_bits = format != display_formats.end() && format->red_bits == 8;
    if (const std::optional<std::uint64_t> modifier = pictures_.modifier();
        modifier && has_eight_bits) {
        request.picture_below = {DRM_FORMAT_XRGB8888, *modifier};
        request.picture_above = {DRM_FORMAT_ARGB8888, *modifier};
    }
    return request;
}

void PlaneChoice::update(const Snapshot& snapshot) {
    PlaneCandidates found =
        plane_candidates(snapshot.scene, static_cast<Transform>(output_.transform),
                         [&](const Layer& layer) { return facts_of(layer, snapshot); });
    std::set<wlr_surface*> surfaces;
    for (const PlaneCandidate& candidate : found.layers) {
        surfaces.insert(snapshot.surface_of_layer.at(candidate.layer));
    }
    hints_.give(surfaces, display_.device(), display_.planes());

    PlaneRequest request = request_for(std::move(found.layers), snapshot.scene.size);
    has_changed_ = !std::exchange(is_known_, true) || request != request_;
    if (has_changed_) {
        request_ = std::move(request);
        BufferLock picture;
        assignment_ = assign_planes(request_, display_.planes(), [&](const PlaneLayout& layout) {
            const auto is_layer = [](const PlaneUse& use) {
                return use.shows == PlaneUse::Shows::Layer;
            };
            if (!std::ranges::all_of(layout, is_layer) && !picture) {
                picture = pictures_.acquire();
                if (!picture) {
                    return false;
                }
            }
            return display_.accepts(contents_of(layout, snapshot, picture.get()));
        });
    }
    refused_ = std::move(found.refused);
    refused_.insert(assignment_.refused.begin(), assignment_.refused.end());
}

void PlaneChoice::count_as_refused() {
    for (const LayerOnPlane& each : layers()) {
        assignment_.refused[each.layer] = Refusal::ByDisplay;
    }
    assignment_.layout.clear();
}

bool PlaneChoice::is_plain_scan_out() const {
    const std::vector<LayerOnPlane> shown = layers();
    const auto only =
        std::ranges::find(request_.candidates, shown.front().layer, &PlaneCandidate::layer);
    return shown.size() == 1 && !only->encoding && only->covered_by && only->covered_by->empty() &&
           only->box == Box::of(request_.screen) &&
           only->texels == rect_of({0, 0, output_.width, output_.height});
}

bool PlaneChoice::has_picture() const {
    return layers().size() < assignment_.layout.size();
}

std::vector<LayerOnPlane> PlaneChoice::layers() const {
    std::vector<LayerOnPlane> layers;
    for (const PlaneUse& use : assignment_.layout) {
        if (use.shows == PlaneUse::Shows::Layer) {
            const PlaneCandidate& candidate = request_.candidates[use.candidate];
            layers.push_back({candidate.layer, candidate.box});
        }
    }
    return layers;
}

PlaneContents PlaneChoice::contents_of(const PlaneLayout& layout, const Snapshot& snapshot,
                                       wlr_buffer* picture) const {
    const Box whole{0, 0, output_.width, output_.height};
    const Affine to_display =
        Affine::into_buffer(static_cast<Transform>(output_.transform), request_.screen);
    PlaneContents contents;
    for (const PlaneUse& use : layout) {
        if (use.shows != PlaneUse::Shows::Layer) {
            const bool above = use.shows == PlaneUse::Shows::PictureAbove;
            contents.push_back({use.plane,
                                BufferLock(wlr_buffer_lock(picture)),
                                above ? DRM_FORMAT_ARGB8888 : DRM_FORMAT_XRGB8888,
                                {.source = rect_of(whole), .destination = whole}});
            continue;
        }
        const PlaneCandidate& candidate = request_.candidates[use.candidate];
        contents.push_back({use.plane,
                            BufferLock(wlr_buffer_lock(buffer_of(snapshot, candidate.layer))),
                            candidate.kind.format,
                            {.source = candidate.texels,
                             .destination = rounded(to_display(rect_of(candidate.box))),
                             .encoding = candidate.encoding}});
    }
    return contents;
}

std::map<std::uint64_t, std::string> PlaneChoice::plane_names() const {
    std::map<std::uint64_t, std::string> names;
    for (const PlaneUse& use : assignment_.layout) {
        const auto plane = std::ranges::find(display_.planes(), use.plane, &DisplayPlane::id);
        if (use.shows == PlaneUse::Shows::Layer && plane != display_.planes().end()) {
            names[request_.candidates[use.candidate].layer] =
                fmt::format("{} plane {}", plane->is_primary ? "primary" : "overlay", plane->id);
        }
    }
    return names;
}

} // namespace scrim
