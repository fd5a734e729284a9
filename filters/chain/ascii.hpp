#pragma once

namespace scrim {

// Unlike <cctype>, these do not follow the locale.

inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

inline bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

} // namespace scrim
