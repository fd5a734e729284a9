#include "filters/gl/binary_cache.hpp"

#include "filters/base/hash.hpp"
#include "filters/gl/egl_context.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <tuple>

namespace scrim::gl {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t largest_file = std::uintmax_t{4} << 20U;
constexpr const char* extension = ".program";

struct Header {
    std::uint64_t format = 0;
    /// Over the key, the format and the binary: drivers trust what they are given.
    std::uint64_t checksum = 0;
};

std::uint64_t checksum_of(std::uint64_t key, std::uint64_t format, std::string_view binary) {
    return Hash().add_all(key, format, binary).value();
}

std::uintmax_t on_disk(std::uintmax_t bytes) {
    constexpr std::uintmax_t block = 4096;
    return (bytes / block + 1) * block;
}

/// A file's date is that of its last use, to within a day, which spares a board's flash.
void note_use(const fs::path& file) {
    std::error_code error;
    const fs::file_time_type now = fs::file_time_type::clock::now();
    if (fs::last_write_time(file, error) < now - std::chrono::days(1)) {
        fs::last_write_time(file, now, error);
    }
}

} // namespace

BinaryCache::BinaryCache(fs::path folder, const Capabilities& capabilities)
    : folder_(std::move(folder)), driver_(capabilities.renderer + capabilities.version) {
    if (capabilities.program_binaries && !folder_.empty()) {
        get_binary_ = function_named<decltype(get_binary_)>("glGetProgramBinaryOES");
        set_binary_ = function_named<decltype(set_binary_)>("glProgramBinaryOES");
    }
}

std::uint64_t BinaryCache::key_of(const ProgramSource& source) const {
    return Hash().add(driver_).add(source.vertex).add(source.fragment).value();
}

fs::path BinaryCache::file_of(std::uint64_t key) const {
    return folder_ / fmt::format("{:016x}{}", key, extension);
}

ProgramHandle BinaryCache::load(const ProgramSource& source) const {
    if (set_binary_ == nullptr) {
        return {};
    }
    const std::uint64_t key = key_of(source);
    std::error_code error;
    const std::uintmax_t size = fs::file_size(file_of(key), error);
    if (error || size <= sizeof(Header) || size > largest_file) {
        return {};
    }
    Header header;
    std::string binary(static_cast<std::size_t>(size) - sizeof header, '\0');
    std::ifstream file(file_of(key), std::ios::binary);
    file.read(reinterpret_cast<char*>(&header), sizeof header);
    file.read(binary.data(), static_cast<std::streamsize>(binary.size()));
    if (!file || header.checksum != checksum_of(key, header.format, binary)) {
        return {};
    }
    note_use(file_of(key));
    ProgramHandle program(glCreateProgram());
    set_binary_(program.get(), static_cast<GLenum>(header.format), binary.data(),
                static_cast<GLint>(binary.size()));
    GLint linked = GL_FALSE;
    glGetProgramiv(program.get(), GL_LINK_STATUS, &linked);
    return linked != GL_FALSE ? std::move(program) : ProgramHandle();
}

void BinaryCache::store(const ProgramSource& source, const ProgramHandle& program) const {
    std::error_code error;
    if (get_binary_ == nullptr || (fs::create_directories(folder_, error), error)) {
        return;
    }
    GLint size = 0;
    glGetProgramiv(program.get(), GL_PROGRAM_BINARY_LENGTH_OES, &size);
    std::string binary(size, '\0');
    GLenum format = 0;
    get_binary_(program.get(), size, &size, &format, binary.data());
    binary.resize(size);
    make_room(sizeof(Header) + binary.size());

    // Renamed into place, since the power may go at any moment.
    const std::uint64_t key = key_of(source);
    const Header header{format, checksum_of(key, format, binary)};
    const fs::path draft = folder_ / fmt::format("draft-{}{}", gettid(), extension);
    fs::remove(draft, error);
    std::ofstream(draft, std::ios::binary)
            .write(reinterpret_cast<const char*>(&header), sizeof header)
        << binary;
    fs::rename(draft, file_of(key), error);
    fs::remove(draft, error);
}

/// Programs of old drivers and old filters pile up.
void BinaryCache::make_room(std::uintmax_t bytes) const {
    std::error_code error;
    std::vector<std::tuple<fs::file_time_type, std::uintmax_t, fs::path>> files;
    std::uintmax_t total = on_disk(bytes);
    for (fs::directory_iterator at(folder_, error); !error && at != fs::directory_iterator();
         at.increment(error)) {
        if (at->path().extension() == extension) {
            std::error_code odd_file;
            const std::uintmax_t size = at->file_size(odd_file);
            const std::uintmax_t taken = on_disk(odd_file ? 0 : size);
            files.emplace_back(at->last_write_time(odd_file), taken, at->path());
            total += taken;
        }
    }
    std::ranges::sort(files);
    for (const auto& [used, taken, file] : files) {
        if (total > most_bytes) {
            fs::remove(file, error);
            total -= taken;
        }
    }
}

} // namespace scrim::gl
