#include "filters/base/file.hpp"
#include "filters/base/picture.hpp"
#include "filters/base/text.hpp"
#include "tests/support/scratch.hpp"
#include "tests/unit/chain_checks.hpp"

#include <png.h>
#include <sys/stat.h>

namespace scrim::test {
namespace {

using namespace std::string_literals;
using Bytes = std::vector<std::uint8_t>;

template <typename Unit>
std::string encoded(std::basic_string_view<Unit> text, bool big_endian) {
    std::string bytes;
    for (const Unit unit : text) {
        for (std::size_t i = 0; i < sizeof unit; ++i) {
            bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
        }
    }
    return bytes;
}

struct TextFile : testing::Test {
    std::string read(const std::string& bytes) const {
        return read_text_file(scratch.write("a.txt", bytes), 200, {"#", "/*"});
    }
    Error refusal_of(const std::string& bytes) const {
        return refusal([&] { read(bytes); });
    }
    Scratch scratch;
};

TEST_F(TextFile, ReadsTheSameHoweverItWasSaved) {
    const std::string clean = "name = \"é€😀\"\nz = 1\n";
    EXPECT_EQ(read(clean), clean);
    EXPECT_EQ(read("\xEF\xBB\xBFname = \"é€😀\"\r\nz = 1\r\n"), clean);
    EXPECT_EQ(read("name = \"é€😀\"\rz = 1\r"), clean);
    const std::u16string_view utf16 = u"\uFEFFname = \"é€😀\"\r\nz = 1\r\n";
    const std::u32string_view utf32 = U"\uFEFFname = \"é€😀\"\nz = 1\n";
    for (const bool big_endian : {false, true}) {
        EXPECT_EQ(read(encoded(utf16, big_endian)), clean);
        EXPECT_EQ(read(encoded(utf16.substr(1), big_endian)), clean);
        EXPECT_EQ(read(encoded(utf32, big_endian)), clean);
    }
    EXPECT_EQ(read(""), "");
}

TEST_F(TextFile, ALegacyCodePageIsHarmlessInComments) {
    EXPECT_EQ(read("z = 1 # it's caf\xE9\n"), "z = 1 # it's caf\uFFFD\n");
    EXPECT_EQ(read("/* one\n\xA9 */ two"), "/* one\n\uFFFD */ two");
}

TEST_F(TextFile, ALegacyCodePageElsewhereIsRefusedWithItsLine) {
    for (const char* bytes :
         {"# one\nname = \"caf\xE9\"", "\r\nname = \"\\\"#\xE9\"", "\n/* */ \xE9"}) {
        EXPECT_TRUE(says(refusal_of(bytes), "a.txt:2: byte 0xE9 is not UTF-8"));
    }
}

TEST_F(TextFile, WhatIsNotTextIsRefused) {
    EXPECT_TRUE(says(refusal_of("a long first line\nand\0more"s), "a.txt:2: not a text file"));
    EXPECT_TRUE(says(refusal_of("\xFF\xFEz\0y"s), "broken UTF-16"));
    EXPECT_TRUE(says(refusal_of("\xFF\xFE\x01\xD8z\0"s), "broken UTF-16"));
}

TEST_F(TextFile, TheSizeLimitIsExact) {
    EXPECT_EQ(read(std::string(200, 'a')).size(), 200U);
    EXPECT_EQ(refusal_of(std::string(201, 'a')).kind(), ErrorKind::LimitExceeded);
}

TEST_F(TextFile, APipeOrFolderIsRefusedWithoutWaiting) {
    ASSERT_EQ(mkfifo(scratch.path("pipe").c_str(), 0600), 0);
    for (const auto& path : {scratch.path("pipe"), scratch.folder()}) {
        EXPECT_TRUE(says(refusal([&] { read_text_file(path, 10); }), "not a regular file"));
        EXPECT_TRUE(says(refusal([&] { read_png(path); }), "not a regular file"));
    }
    EXPECT_TRUE(says(refusal([&] { read_text_file(scratch.path("gone"), 10); }), "No such file"));
}

TEST(Text, ValidUtf8ReplacesAllThatTheBusRefuses) {
    EXPECT_EQ(valid_utf8("aé€😀\n"), "aé€😀\n");
    EXPECT_EQ(valid_utf8("a\0z"s), "a\uFFFDz");
    EXPECT_EQ(valid_utf8("\xEF\xBF\xBF\xEF\xB7\x90"), "\uFFFD\uFFFD");
    for (const std::string bytes : {"\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
        EXPECT_EQ(valid_utf8(bytes), repeated("\uFFFD", bytes.size()));
    }
}

TEST(Text, PrintableLeavesNothingForATerminalToObey) {
    EXPECT_EQ(printable("é \x1b[2J\n\x7f\xff\xC2\x9B\xE2\x80\xA8"),
              "é \\x1b[2J\\n\\x7f\\xff\\u009b\\u2028");
}

TEST(Text, SuggestsTheNearestNameAndOnlyANearOne) {
    const std::vector<std::string> known{"bloom", "blur", "drop-shadow"};
    for (const char* name : {"blurr", "bulr", "BLUR", "blu"}) {
        EXPECT_EQ(suggestion(name, known), "; did you mean \"blur\"?") << name;
    }
    EXPECT_EQ(suggestion("shadow", known), "; did you mean \"drop-shadow\"?");
    EXPECT_EQ(suggestion("sharpen", known), "");
}

struct Png : testing::Test {
    /// Stores two rows of two pixels, with a gamma that must be ignored, and reads them back.
    Picture stored(int type, int depth, Bytes row, int interlace = PNG_INTERLACE_NONE) const {
        File file(std::fopen(path.c_str(), "wb"));
        png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
        png_infop info = png_create_info_struct(png);
        png_init_io(png, file.get());
        png_set_IHDR(png, info, 2, 2, depth, type, interlace, 0, 0);
        png_set_gAMA(png, info, 1.0);
        if (type == PNG_COLOR_TYPE_PALETTE) {
            const std::array<png_color, 2> palette{{{1, 2, 3}, {4, 5, 6}}};
            const png_byte first_alpha = 7;
            png_set_PLTE(png, info, palette.data(), 2);
            png_set_tRNS(png, info, &first_alpha, 1, nullptr);
        }
        std::array<png_bytep, 2> rows{row.data(), row.data()};
        png_set_rows(png, info, rows.data());
        png_write_png(png, info, PNG_TRANSFORM_IDENTITY, nullptr);
        png_destroy_write_struct(&png, &info);
        file.reset();
        return read_png(path);
    }
    static Picture two_rows_of(const Bytes& row) {
        Picture picture{2, 2, row};
        std::ranges::copy(row, std::back_inserter(picture.rgba));
        return picture;
    }
    Scratch scratch;
    std::filesystem::path path = scratch.path("a.png");
};

TEST_F(Png, EveryColourTypeReadsAsStored) {
    EXPECT_EQ(stored(PNG_COLOR_TYPE_GRAY, 2, {0b0111'0000}),
              two_rows_of({85, 85, 85, 255, 255, 255, 255, 255}));
    EXPECT_EQ(stored(PNG_COLOR_TYPE_GRAY, 16, {64, 64, 128, 128}),
              two_rows_of({64, 64, 64, 255, 128, 128, 128, 255}));
    EXPECT_EQ(stored(PNG_COLOR_TYPE_GRAY_ALPHA, 8, {9, 8, 7, 6}),
              two_rows_of({9, 9, 9, 8, 7, 7, 7, 6}));
    EXPECT_EQ(stored(PNG_COLOR_TYPE_PALETTE, 1, {0b0100'0000}),
              two_rows_of({1, 2, 3, 7, 4, 5, 6, 255}));
    EXPECT_EQ(stored(PNG_COLOR_TYPE_RGB, 8, {1, 2, 3, 4, 5, 6}, PNG_INTERLACE_ADAM7),
              two_rows_of({1, 2, 3, 255, 4, 5, 6, 255}));
    EXPECT_EQ(stored(PNG_COLOR_TYPE_RGBA, 16, {1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8}),
              two_rows_of({1, 2, 3, 4, 5, 6, 7, 8}));
}

TEST_F(Png, WhatIsWrittenReadsBack) {
    const Picture picture = two_rows_of({200, 100, 50, 0, 1, 2, 3, 128});
    write_png(path, picture);
    EXPECT_EQ(read_png(path), picture);
    EXPECT_TRUE(says(refusal([&] { write_png(scratch.path("no/a.png"), picture); }), "No such"));
    EXPECT_TRUE(says(refusal([&] { write_png(path, {}); }), "empty"));
}

TEST_F(Png, ABadFileIsRefusedWithItsCause) {
    write_png(path, Picture::blank({40, 3}));
    EXPECT_TRUE(says(refusal([&] { read_png(path, 39); }), "40x3 is over the limit of 39"));
    std::string bytes = scratch.read("a.png");
    const auto refusal_of = [&](const std::string& content) {
        return refusal([&] { read_png(scratch.write("b.png", content)); });
    };
    EXPECT_TRUE(says(refusal_of(bytes.substr(0, bytes.size() - 22)), "cut short"));
    bytes[20] ^= 1;
    EXPECT_TRUE(says(refusal_of(bytes), "b.png: a damaged PNG: IHDR"));
    EXPECT_TRUE(says(refusal_of("GIF89a and so on"), "not a PNG"));
}

TEST(Picture, PremultiplyingRoundsToTheNearestAndCanBeUndone) {
    EXPECT_EQ(premultiplied({2, 1, {255, 101, 1, 128, 9, 9, 9, 0}}).rgba,
              (Bytes{128, 51, 1, 128, 0, 0, 0, 0}));
    Picture all = Picture::blank({256, 256});
    for (int alpha = 0; alpha < 256; ++alpha) {
        for (int level = 0; level <= alpha; ++level) {
            all.at(level, alpha)[0] = level;
            all.at(level, alpha)[3] = alpha;
        }
    }
    EXPECT_EQ(premultiplied(unpremultiplied(all)), all);
}

} // namespace
} // namespace scrim::test
