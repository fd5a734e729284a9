#include "compositor/configuration_file.hpp"

#include "config/configuration.hpp"
#include "filters/base/file.hpp"
#include "filters/base/text.hpp"
#include "filters/catalogue/png_table.hpp"

#include <algorithm>

namespace scrim {
namespace {

/// A screenshot that is saved beside the configuration is no reason to reload.
bool is_filter_or_table(const std::filesystem::path& file) {
    const std::string type = ascii_lower(file.extension().string());
    return type == ".glsl" || type == ".cube" || (type == ".png" && is_table_picture(file));
}

} // namespace

ConfigurationFile::Version ConfigurationFile::Version::of(const std::filesystem::path& file) {
    std::error_code missing;
    const std::uintmax_t bytes = file_size(file, missing);
    return {file, missing ? 0 : bytes, last_write_time(file, missing)};
}

void refuse_if_blank(const ConfigurationFile::Version& version) {
    if (std::error_code unreadable; version.bytes == 0) {
        refuse_file(version.file, std::string(exists(version.file, unreadable) ? "it is empty"
                                                                               : "it is missing") +
                                      "; to go back to the defaults, write \"version = 1\" in it");
    }
}

ConfigurationFile::ConfigurationFile(wl_event_loop* loop, std::filesystem::path given,
                                     std::function<void()> on_saved,
                                     std::chrono::seconds wait_for_rest)
    : given_(std::move(given)), on_saved_(std::move(on_saved)), wait_for_rest_(wait_for_rest),
      rest_of_file_(loop,
                    [this] {
                        // A file that has changed again is reported again.
                        if (!watch_.unfinished_file() &&
                            Version::of(shortened_.file) == shortened_) {
                            on_saved_();
                        }
                    }),
      watch_(loop, is_filter_or_table, [this](bool arrived_whole) { saved(arrived_whole); }) {}

std::filesystem::path ConfigurationFile::chosen_file() const {
    // While its own file is away, scrim does not fall back on the system's or on the defaults.
    std::error_code unreadable;
    return in_force_ && !in_force_->file.empty() && !exists(in_force_->file, unreadable)
               ? in_force_->file
               : find_configuration(given_);
}

ConfigurationFile::Version ConfigurationFile::to_load() {
    const std::filesystem::path file = chosen_file();
    if (file.empty()) {
        watch_.watch(configuration_places(), {});
    } else {
        const std::filesystem::path folder = file.has_parent_path() ? file.parent_path() : ".";
        watch_.watch({file}, {folder, folder / "filters"});
    }
    Version version = Version::of(file);
    if (const auto unfinished = watch_.unfinished_file(); unfinished && in_force_) {
        refuse_file(*unfinished, "it is still being written, and is read once it is closed");
    }
    if (locks_a_window_) {
        refuse_if_emptied(version);
    }
    return version;
}

void ConfigurationFile::refuse_if_emptied(const Version& version) const {
    std::error_code missing;
    if (in_force_ && in_force_->bytes > 0 && is_regular_file(version.file, missing)) {
        refuse_if_blank(version);
    }
}

void ConfigurationFile::accept(const Version& version, const Settings& settings) {
    if (in_force_ && Version::of(version.file) != version) {
        refuse_file(version.file, "it changed while it was being read");
    }
    in_force_ = version;
    locks_a_window_ = std::ranges::any_of(settings.windows, [](const WindowRule& rule) {
        return rule.locks() || rule.value_of<bool>("protected").value_or(false);
    });
    rest_of_file_.stop();
}

void ConfigurationFile::saved(bool arrived_whole) {
    rest_of_file_.stop();
    const Version version = Version::of(chosen_file());
    refuse_if_emptied(version);
    if (locks_a_window_ && version.bytes > 0 && version.bytes < in_force_->bytes &&
        !arrived_whole) {
        shortened_ = version;
        rest_of_file_.restart(wait_for_rest_);
    } else {
        on_saved_();
    }
}

} // namespace scrim
