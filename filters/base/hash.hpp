#pragma once

#include <bit>
#include <cstdint>
#include <string_view>
#include <type_traits>

namespace scrim {

/// A 64-bit fingerprint that is the same on every run and on 32-bit machines.
class Hash {
public:
    template <typename Whole>
        requires std::is_integral_v<Whole> || std::is_enum_v<Whole>
    Hash& add(Whole value) {
        state_ = (state_ ^ static_cast<std::uint64_t>(value)) * 0x9e3779b97f4a7c15U;
        state_ = (state_ ^ (state_ >> 32U)) * 0xd6e8feb86659fd93U;
        state_ ^= state_ >> 29U;
        return *this;
    }
    Hash& add(double value) { return add(std::bit_cast<std::uint64_t>(value)); }
    Hash& add(std::string_view bytes) {
        for (const char byte : bytes) {
            add(static_cast<unsigned char>(byte));
        }
        return add(bytes.size());
    }
    template <typename... Values>
    Hash& add_all(const Values&... values) {
        (add(values), ...);
        return *this;
    }
    std::uint64_t value() const { return state_; }

private:
    std::uint64_t state_ = 0x736372696d;
};

} // namespace scrim
