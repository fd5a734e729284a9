#pragma once

#include "filters/base/recently_used.hpp"
#include "filters/gl/binary_cache.hpp"
#include "filters/gl/program.hpp"
#include "filters/gl/texture.hpp"
#include "filters/plan/graph.hpp"

#include <functional>

namespace scrim::gl {

struct DeviceOptions {
    bool baseline = false; ///< Use no optional extension.
    bool naive = false;
    std::optional<bool> mesh_warps; ///< If unset, where fragment maths is only FP16.
    /// Colour maths in highp. If unset, only on a software renderer, where FP16 is the slower.
    std::optional<bool> precise_colour;
    std::filesystem::path program_cache; ///< A folder for linked programs; none if empty.
    /// Told of each program just before it is compiled.
    std::function<void(const ProgramSource&)> on_compile;
    /// Told of each program just before it first draws, which is when many drivers really compile.
    std::function<void(const std::string& name)> on_first_use;
    std::size_t most_program_bytes = std::size_t{48} << 20U;
    std::size_t most_asset_bytes = std::size_t{32} << 20U; ///< Of tables' and images' textures.
};

/// A program that is in no device's cache yet. Any context that shares with its own can take it.
struct LinkedProgram {
    Program program;
    std::string name;
    std::size_t source_bytes = 0;
    bool was_compiled = false; ///< Rather than loaded from the disk.
};

/// What all outputs share on one GL context, which must be current for every call.
class Device {
public:
    explicit Device(DeviceOptions options = {});

    const DeviceOptions& options() const { return options_; }
    const Capabilities& capabilities() const { return capabilities_; }
    PlanOptions plan_options() const { return plan_options(options_.mesh_warps); }
    /// As they would be after `set_mesh_warps`.
    PlanOptions plan_options(std::optional<bool> mesh_warps) const;
    void set_mesh_warps(std::optional<bool> mesh_warps) { options_.mesh_warps = mesh_warps; }
    TextureFormat format_of(Precision precision) const;

    /// Compiled on first use. Throws Error. The reference holds until `tidy`.
    const Program& program(const Paint& paint) { return cached(paint).linked.program; }
    /// The same, when it is about to draw.
    const Program& program_to_draw(const Paint& paint);
    /// Passes the cache by. Throws Error.
    LinkedProgram link(const Paint& paint) const;
    /// Keeps it, unless there is one for `paint` already.
    void adopt(const Paint& paint, LinkedProgram linked);

    /// `state` is the key of a DrawState. Asking counts as a use of the program.
    bool has_drawn(const Paint& paint, std::uint64_t state);
    /// Returns whether that was the first time.
    bool note_drawn(const Paint& paint, std::uint64_t state);

    /// Uploaded on first use. Throws Error. The name holds until `tidy`.
    GLuint texture(const AssetPtr& asset);
    bool has_texture(const Asset& asset) { return assets_.find(asset.id) != nullptr; }

    /// Frees the textures of assets that no chain holds, and brings both caches down to their
    /// limits, except for what was used since the last call.
    void tidy();
    void forget_programs();
    std::size_t programs_compiled() const { return programs_compiled_; }
    /// An estimate, since no driver tells.
    std::size_t program_bytes() const { return programs_.bytes(); }
    std::size_t asset_bytes() const { return assets_.bytes(); }

private:
    struct CachedProgram {
        LinkedProgram linked;
        bool was_announced = false;
        std::vector<std::uint64_t> states; ///< Those that it has drawn in.
    };
    struct CachedAsset {
        TextureHandle texture;
        std::weak_ptr<const Asset> holder;
    };

    CachedProgram& cached(const Paint& paint);

    DeviceOptions options_;
    Capabilities capabilities_;
    std::optional<TextureFormat> full_float_; ///< Only looked for in the naive mode.
    BinaryCache binaries_{options_.program_cache, capabilities_};
    RecentlyUsed<std::uint64_t, CachedProgram> programs_;
    RecentlyUsed<std::uint64_t, CachedAsset> assets_;
    TextureHandle no_asset_;
    std::size_t programs_compiled_ = 0;
};

} // namespace scrim::gl
