#pragma once

#include "filters/gl/capabilities.hpp"
#include "filters/gl/program_source.hpp"

#include <filesystem>

namespace scrim::gl {

/// Linked programs on disk. Any trouble with a file or the folder only means compiling again.
class BinaryCache {
public:
    /// Past this, the files that were used longest ago are deleted.
    static constexpr std::uintmax_t most_bytes = std::uintmax_t{16} << 20U;

    /// Does nothing if `folder` is empty, or the driver hands out no binaries.
    BinaryCache(std::filesystem::path folder, const Capabilities& capabilities);

    /// Null unless this driver stored it, whole, and still accepts it.
    ProgramHandle load(const ProgramSource& source) const;
    void store(const ProgramSource& source, const ProgramHandle& program) const;

private:
    std::uint64_t key_of(const ProgramSource& source) const;
    std::filesystem::path file_of(std::uint64_t key) const;
    void make_room(std::uintmax_t bytes) const;

    std::filesystem::path folder_;
    std::string driver_;
    PFNGLGETPROGRAMBINARYOESPROC get_binary_ = nullptr;
    PFNGLPROGRAMBINARYOESPROC set_binary_ = nullptr;
};

} // namespace scrim::gl
