#pragma once

#include <filesystem>
#include <string>

namespace scrim::test {

/// A private temporary folder, removed with all that is in it.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    const std::filesystem::path& folder() const { return folder_; }
    std::filesystem::path path(const std::string& name) const { return folder_ / name; }
    /// Makes the folders on the way, and returns the file's path.
    std::filesystem::path write(const std::string& name, const std::string& text) const;
    /// Empty if there is no such file.
    std::string read(const std::string& name) const;

private:
    std::filesystem::path folder_;
};

} // namespace scrim::test
