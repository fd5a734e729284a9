#pragma once

#include <filesystem>
#include <functional>
#include <map>

namespace scrim {

/// A set of files that is replaced whole: whenever the power goes, the old set or the new is there.
class AtomicFolder {
public:
    /// By relative name. Each is read only while it is needed, since some are large.
    using Files = std::map<std::filesystem::path, std::function<std::string()>>;

    explicit AtomicFolder(std::filesystem::path root) : root_(std::move(root)) {}

    /// Where the files are. It is missing before the first `store`.
    std::filesystem::path current() const { return root_ / "current"; }
    /// Waits for the disk. Writes nothing if just these files are there, as flash wears out.
    /// Throws std::exception, and the old set then stays.
    void store(const Files& files) const;

private:
    bool holds(const Files& files) const;

    std::filesystem::path root_;
};

} // namespace scrim
