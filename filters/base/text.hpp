#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace scrim {

/// A text file as UTF-8 with LF line ends, however it was saved (byte-order mark, CRLF, UTF-16).
/// Throws Error, naming the file, if it is no regular file, over `most_bytes`, or not text.
/// Bytes of a legacy code page are refused with their line, unless they follow one of `comments`
/// outside quotes: there they become U+FFFD. A comment ends with its line, and `/*` at `*/`.
std::string read_text_file(const std::filesystem::path& file, std::size_t most_bytes,
                           const std::vector<std::string_view>& comments = {"#"});

/// `text` with whatever is not UTF-8 that D-Bus carries replaced by U+FFFD.
std::string valid_utf8(std::string_view text);

/// `text` made safe for a log or terminal: control characters become visible escapes.
std::string printable(std::string_view text);

/// `text` with ASCII letters in lower case, whatever the locale.
std::string ascii_lower(std::string_view text);

/// `; did you mean "blur"?` for the nearest of `known`, or nothing if none is near.
std::string suggestion(std::string_view name, const std::vector<std::string>& known);

} // namespace scrim
