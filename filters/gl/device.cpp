#include "filters/gl/device.hpp"

#include <algorithm>

namespace scrim::gl {
namespace {

// What a driver holds for a program, as measured on Mesa: its intermediate code grows with the
// source, and llvmpipe has a whole LLVM module for each state that it draws in.
constexpr std::size_t bytes_for_a_source_byte = 24;
constexpr std::size_t bytes_of_a_state = std::size_t{16} << 10U;
constexpr std::size_t bytes_of_a_software_state = std::size_t{512} << 10U;

} // namespace

Device::Device(DeviceOptions options)
    : options_(std::move(options)), capabilities_(Capabilities::probe(options_.baseline)),
      full_float_(options_.naive ? full_float_format() : std::nullopt) {}

PlanOptions Device::plan_options(std::optional<bool> mesh_warps) const {
    return {.naive = options_.naive,
            .unfused = full_float_.has_value(),
            .framebuffer_fetch = capabilities_.framebuffer_fetch,
            .mesh_warps = mesh_warps.value_or(!capabilities_.has_fine_fragments),
            .half_float = capabilities_.half_float.has_value(),
            .few_registers = !capabilities_.has_fine_fragments,
            .footprints = capabilities_.many_reads};
}

TextureFormat Device::format_of(Precision precision) const {
    if (precision == Precision::Byte) {
        return {};
    }
    return (precision == Precision::Half ? capabilities_.half_float : full_float_).value();
}

LinkedProgram Device::link(const Paint& paint) const {
    const ProgramSource source =
        program_source(paint, options_.precise_colour.value_or(capabilities_.is_software));
    ProgramHandle handle = binaries_.load(source);
    const bool is_new = !handle;
    if (is_new) {
        if (options_.on_compile) {
            options_.on_compile(source);
        }
        handle = link_program(source, paint);
        binaries_.store(source, handle);
    }
    return {{std::move(handle), paint},
            source.name,
            source.vertex.size() + source.fragment.size(),
            is_new};
}

void Device::adopt(const Paint& paint, LinkedProgram linked) {
    if (programs_.find(paint.program()) == nullptr) {
        programs_compiled_ += linked.was_compiled ? 1 : 0;
        const std::size_t bytes = linked.source_bytes * bytes_for_a_source_byte;
        programs_.add(paint.program(), {std::move(linked)}, bytes);
    }
}

Device::CachedProgram& Device::cached(const Paint& paint) {
    if (CachedProgram* found = programs_.find(paint.program())) {
        return *found;
    }
    adopt(paint, link(paint));
    return *programs_.find(paint.program());
}

const Program& Device::program_to_draw(const Paint& paint) {
    CachedProgram& entry = cached(paint);
    if (!std::exchange(entry.was_announced, true) && options_.on_first_use) {
        options_.on_first_use(entry.linked.name);
    }
    return entry.linked.program;
}

bool Device::has_drawn(const Paint& paint, std::uint64_t state) {
    const CachedProgram* entry = programs_.find(paint.program());
    return entry != nullptr && std::ranges::find(entry->states, state) != entry->states.end();
}

bool Device::note_drawn(const Paint& paint, std::uint64_t state) {
    if (has_drawn(paint, state)) {
        return false;
    }
    cached(paint).states.push_back(state);
    programs_.grow(paint.program(),
                   capabilities_.is_software ? bytes_of_a_software_state : bytes_of_a_state);
    return true;
}

GLuint Device::texture(const AssetPtr& asset) {
    if (!asset) {
        if (!no_asset_) {
            no_asset_ = upload_picture({1, 1, {128, 128, 128, 0}});
        }
        return no_asset_.get();
    }
    CachedAsset* entry = assets_.find(asset->id);
    if (entry == nullptr) {
        entry =
            &assets_.add(asset->id, {upload_picture(asset->picture)}, asset->picture.rgba.size());
    }
    entry->holder = asset;
    return entry->texture.get();
}

void Device::tidy() {
    assets_.drop_if([](const CachedAsset& entry) { return entry.holder.expired(); });
    assets_.trim_to(options_.most_asset_bytes);
    programs_.trim_to(options_.most_program_bytes);
}

void Device::forget_programs() {
    programs_.drop_if([](const CachedProgram&) { return true; });
}

} // namespace scrim::gl
