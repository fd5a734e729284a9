#include "compositor/last_good.hpp"

#include "filters/base/error.hpp"
#include "filters/base/file.hpp"
#include "filters/base/hash.hpp"
#include "filters/catalogue/assets.hpp"

#include <fmt/format.h>

namespace scrim {

std::optional<LastGood::Sources> LastGood::Sources::of(const ConfigurationFile::Version& version,
                                                       const Catalogue& catalogue) {
    Sources sources{.file = version.file};
    try {
        sources.files[version.file.filename()] = [text = read_bytes(version.file, version.bytes)] {
            return text;
        };
    } catch (const Error&) {
        return std::nullopt;
    }
    if (ConfigurationFile::Version::of(version.file) != version) {
        return std::nullopt;
    }
    for (const DefinitionPtr& filter : catalogue.filters()) {
        if (!filter->built_in) {
            const std::filesystem::path name = std::filesystem::path(filter->file).filename();
            sources.files["filters" / name] = [filter] { return filter->source; };
        }
    }
    for (const auto& [name, asset] : catalogue.files_read()) {
        sources.files[name] = [file = asset] { return file.read_unchanged(); };
    }
    return sources;
}

LastGood::LastGood(wl_event_loop* loop, std::filesystem::path folder,
                   std::function<void(const std::string&)> on_failure)
    : folder_(std::move(folder)), on_failure_(std::move(on_failure)),
      writer_(loop, "scrim-last-good", [this] { write_newest(); }) {}

AtomicFolder LastGood::folder_for(const std::filesystem::path& file) const {
    // Links are not resolved, since an update may well point one at a broken file.
    std::error_code no_working_folder;
    const std::string path = absolute(file, no_working_folder).lexically_normal();
    return AtomicFolder(folder_ / fmt::format("{:016x}", Hash().add(path).value()));
}

std::filesystem::path LastGood::copy_of(const std::filesystem::path& file) const {
    const std::filesystem::path copy = folder_for(file).current() / file.filename();
    std::error_code missing;
    return !folder_.empty() && is_regular_file(copy, missing) ? copy : std::filesystem::path();
}

void LastGood::keep(std::optional<Sources> sources) {
    if (sources) {
        const std::scoped_lock lock(mutex_);
        newest_ = std::move(sources);
        writer_.run([this] { write_newest(); }, [](const std::future<void>&) {});
    }
}

void LastGood::write_newest() {
    std::unique_lock lock(mutex_);
    const std::optional<Sources> sources = std::exchange(newest_, std::nullopt);
    lock.unlock();
    if (!sources) {
        return;
    }
    try {
        if (folder_.empty()) {
            throw Error(ErrorKind::Failed, "there is no state folder");
        }
        folder_for(sources->file).store(sources->files);
        has_failed_ = false;
    } catch (const std::exception& error) {
        if (!std::exchange(has_failed_, true)) {
            on_failure_(error.what());
        }
    }
}

} // namespace scrim
