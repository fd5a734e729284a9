#include "compositor/first_configuration.hpp"

#include "compositor/base/log.hpp"
#include "compositor/reloader.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

/// The file that scrim should start on: the one that it finds, or else one that it once did.
std::filesystem::path expected_file(ConfigurationFile& file, const LastGood& last_good) {
    if (std::filesystem::path found = file.to_load().file; !found.empty()) {
        return found;
    }
    const std::vector<std::filesystem::path> places = configuration_places();
    const auto missed = std::ranges::find_if(
        places, [&](const auto& place) { return !last_good.copy_of(place).empty(); });
    return missed != places.end() ? *missed : std::filesystem::path();
}

} // namespace

FirstConfiguration load_first(ConfigurationFile& file, const FilterCheck& check) {
    const ConfigurationFile::Version version = file.to_load();
    FirstConfiguration first{load_checked(version.file, check)};
    first.sources = LastGood::Sources::of(version, first.configuration.catalogue);
    file.accept(version, first.configuration.settings);
    return first;
}

FirstConfiguration load_or_fall_back(ConfigurationFile& file, const LastGood& last_good,
                                     const FilterCheck& check) {
    const std::filesystem::path expected = expected_file(file, last_good);
    const auto copy = ConfigurationFile::Version::of(last_good.copy_of(expected));
    std::string fault;
    try {
        if (copy.bytes > 0) {
            refuse_if_blank(ConfigurationFile::Version::of(expected));
        }
        return load_first(file, check);
    } catch (const Error& error) {
        fault = error.what();
    }
    try {
        if (!copy.file.empty()) {
            FirstConfiguration first{load_checked(copy.file, check)};
            file.accept({.file = expected, .bytes = copy.bytes}, first.configuration.settings);
            log_line(fmt::format("{}; starting with the last good configuration, {}, until that is "
                                 "mended",
                                 fault, copy.file.string()));
            return first;
        }
    } catch (const Error& error) {
        fault += fmt::format("; the last good configuration is broken too ({})", error.what());
    }
    log_line(fault + "; starting with the defaults");
    return {Configuration{{}, Catalogue()}};
}

} // namespace scrim
