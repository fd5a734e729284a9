#include "filters/catalogue/assets.hpp"

#include "filters/base/file.hpp"
#include "filters/base/hash.hpp"
#include "filters/base/text.hpp"
#include "filters/catalogue/cube.hpp"
#include "filters/catalogue/png_table.hpp"
#include "filters/catalogue/table_texture.hpp"
#include "filters/chain/limits.hpp"
#include "filters/chain/scanner.hpp"

#include <cerrno>
#include <cstring>
#include <fmt/core.h>
#include <sys/stat.h>

namespace scrim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_decoded_bytes = 128 * limits::mebibyte;

bool is_within(const fs::path& real_file, const fs::path& folder) {
    std::error_code error;
    const fs::path real_folder = fs::canonical(folder, error);
    return !error && std::ranges::mismatch(real_folder, real_file).in1 == real_folder.end();
}

std::uint64_t content_id(const Asset& asset) {
    Hash hash;
    hash.add_all(asset.picture.width, asset.picture.height, asset.table_size, asset.tiles_across);
    hash.add_all(asset.entry_offset, asset.entry_scale);
    for (std::size_t channel = 0; channel < 3; ++channel) {
        hash.add_all(asset.domain_min[channel], asset.domain_max[channel]);
    }
    for (std::size_t i = 0; i < asset.picture.rgba.size(); i += 4) {
        std::uint32_t pixel = 0;
        std::memcpy(&pixel, &asset.picture.rgba[i], sizeof pixel);
        hash.add(pixel);
    }
    return hash.value();
}

Asset read_table(const fs::path& file) {
    const std::string extension = ascii_lower(file.extension().string());
    if (extension == ".png" || png_size(file)) {
        const Picture picture = read_table_picture(file);
        Asset asset = pack_cube(table_in(picture));
        asset.unpacked_bytes = picture.rgba.size();
        return asset;
    }
    try {
        return parse_cube(file.string(),
                          read_text_file(file, limits::asset_bytes, {"#", "TITLE", "BMD_TITLE"}));
    } catch (const Error& error) {
        if (extension == ".cube") {
            throw;
        }
        throw Error(error.kind(),
                    fmt::format("{}; a table is a .cube file or a PNG", error.what()));
    }
}

AssetPtr read_asset(const AssetFile& file) {
    Asset asset = file.type == ParameterType::Image
                      ? Asset{.picture = read_png(file.path, limits::image_side)}
                      : read_table(file.path);
    asset.name = file.name;
    asset.id = content_id(asset);
    return std::make_shared<const Asset>(std::move(asset));
}

std::uint64_t stamp_of(const struct stat& status) {
    return Hash()
        .add_all(status.st_ino, status.st_mtim.tv_sec, status.st_mtim.tv_nsec,
                 status.st_ctim.tv_sec, status.st_ctim.tv_nsec)
        .value();
}

} // namespace

std::string AssetFile::read_unchanged() const {
    std::string content = read_bytes(path, limits::asset_bytes);
    if (struct stat status{}; stat(path.c_str(), &status) != 0 || stamp_of(status) != stamp) {
        refuse_file(path, "it has changed since it was loaded");
    }
    return content;
}

fs::path AssetStore::resolve(const std::string& name) const {
    if (name.empty() || printable(name) != name) {
        throw Error(ErrorKind::InvalidFile, in_quotes(name) + " is not a file name");
    }
    const auto refuse_as_outside = [&] {
        throw Error(ErrorKind::InvalidFile,
                    in_quotes(name) + " leads outside the configuration and data folders; name "
                                      "the file relative to one of them");
    };
    // Checked by its text first, so that a refusal does not tell what exists outside.
    const fs::path relative = fs::path(name).lexically_normal();
    if (relative.is_absolute() || *relative.begin() == "..") {
        refuse_as_outside();
    }
    std::string searched;
    for (const fs::path& folder : folders_) {
        std::error_code error;
        fs::path real = fs::canonical((folder.empty() ? "." : folder) / relative, error);
        if (!error) {
            const auto holds_it = [&](const fs::path& any) {
                return is_within(real, any.empty() ? "." : any);
            };
            if (std::ranges::none_of(folders_, holds_it)) {
                refuse_as_outside();
            }
            return real;
        }
        if (error != std::errc::no_such_file_or_directory && error != std::errc::not_a_directory) {
            throw Error(ErrorKind::InvalidFile, in_quotes(name) + ": " + error.message());
        }
        searched += (searched.empty() ? " in " : " or ") + printable(folder.string());
    }
    throw Error(ErrorKind::InvalidFile, "no file " + in_quotes(name) + searched);
}

AssetFile AssetStore::locate(const std::string& name, ParameterType type) const {
    const fs::path path = resolve(name);
    struct stat status{};
    if (stat(path.c_str(), &status) != 0) {
        refuse_file(path, std::strerror(errno));
    }
    const auto bytes = static_cast<std::uint64_t>(status.st_size);
    if (bytes > limits::asset_bytes) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("{} is larger than the limit of {} MiB", in_quotes(name),
                                limits::asset_bytes / limits::mebibyte));
    }
    return {name, type, path, bytes, stamp_of(status)};
}

std::map<fs::path, AssetFile> AssetStore::files_read() {
    const std::scoped_lock lock(mutex_);
    return files_read_;
}

std::size_t AssetStore::forget_freed() {
    std::erase_if(decoded_, [](const Decoded& each) { return each.asset.expired(); });
    std::size_t bytes = 0;
    for (const Decoded& each : decoded_) {
        bytes += each.bytes;
    }
    return bytes;
}

AssetPtr AssetStore::decode(const AssetFile& file) {
    const std::scoped_lock lock(mutex_);
    const auto cached =
        std::ranges::find_if(cache_, [&](const auto& entry) { return entry.first == file; });
    if (cached != cache_.end()) {
        cache_.splice(cache_.begin(), cache_, cached);
        return cached->second;
    }
    const auto held = std::ranges::find(decoded_, file, &Decoded::file);
    if (AssetPtr asset = held != decoded_.end() ? held->asset.lock() : nullptr) {
        return asset;
    }
    AssetPtr asset = read_asset(file);
    const std::size_t size = asset->picture.rgba.size();
    if (forget_freed() + size > most_decoded_bytes) {
        cache_.clear();
    }
    if (forget_freed() + size > most_decoded_bytes) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("with {}, the tables and images of all chains would be over the "
                                "limit of {} MiB",
                                in_quotes(file.name), most_decoded_bytes / limits::mebibyte));
    }
    decoded_.push_back({file, asset, size});
    files_read_[fs::path(file.name).lexically_normal()] = file;
    cache_.remove_if([&](const auto& entry) { return entry.first.name == file.name; });
    cache_.emplace_front(file, asset);
    std::size_t count = 0;
    std::size_t bytes = 0;
    cache_.remove_if([&](const auto& entry) {
        bytes += entry.second->picture.rgba.size();
        return ++count > limits::cached_assets || bytes > limits::cached_asset_bytes;
    });
    return asset;
}

AssetPtr ChainAssets::load(const std::string& name, ParameterType type) {
    for (const auto& [loaded_type, asset] : loaded_) {
        if (loaded_type == type && asset->name == name) {
            return asset;
        }
    }
    if (loaded_.size() == limits::chain_assets) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("the chain is over the limit of {} files", limits::chain_assets));
    }
    const AssetFile file = store_.locate(name, type);
    spend(file.bytes);
    AssetPtr asset = store_.decode(file);
    spend(std::max<std::uint64_t>({asset->picture.rgba.size(), asset->unpacked_bytes, file.bytes}) -
          file.bytes);
    loaded_.emplace_back(type, asset);
    return asset;
}

void ChainAssets::spend(std::uint64_t bytes) {
    spent_ += bytes;
    if (spent_ > limits::chain_asset_bytes) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("the chain's files are over the limit of {} MiB in all",
                                limits::chain_asset_bytes / limits::mebibyte));
    }
}

} // namespace scrim
