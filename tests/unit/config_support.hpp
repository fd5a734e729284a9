#pragma once

#include "config/configuration.hpp"
#include "filters/base/error.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>

namespace scrim {

/// A configuration folder of the test's own.
class ConfigurationFolder {
public:
    ConfigurationFolder() {
        std::string name = std::filesystem::temp_directory_path() / "scrim-config-XXXXXX";
        if (mkdtemp(name.data()) == nullptr) {
            throw std::runtime_error("cannot make a temporary folder");
        }
        path_ = name;
    }
    ConfigurationFolder(const ConfigurationFolder&) = delete;
    ConfigurationFolder& operator=(const ConfigurationFolder&) = delete;
    ~ConfigurationFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path write(const std::string& name, const std::string& content) const {
        std::filesystem::create_directories((path_ / name).parent_path());
        std::ofstream(path_ / name, std::ios::binary) << content;
        return path_ / name;
    }
    Configuration load(const std::string& toml, const FilterCheck& check = {}) const {
        return load_configuration(write("scrim.toml", toml), check);
    }

private:
    std::filesystem::path path_;
};

/// Whether `action` throws an Error of `kind` whose message holds all of `parts`.
inline testing::AssertionResult is_refused(const std::function<void()>& action, ErrorKind kind,
                                           std::initializer_list<std::string_view> parts) {
    try {
        action();
    } catch (const Error& error) {
        const std::string_view message = error.what();
        if (error.kind() != kind) {
            return testing::AssertionFailure() << "an error of another kind: " << message;
        }
        for (const std::string_view part : parts) {
            if (message.find(part) == std::string_view::npos) {
                return testing::AssertionFailure() << "no '" << part << "' in: " << message;
            }
        }
        return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << "it was accepted";
}

} // namespace scrim
