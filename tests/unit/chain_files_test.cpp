#include "filters/catalogue/cube.hpp"
#include "filters/catalogue/filter_header.hpp"
#include "filters/chain/limits.hpp"
#include "tests/support/scratch.hpp"
#include "tests/unit/chain_checks.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

namespace scrim::test {
namespace {

namespace fs = std::filesystem;
using Levels = std::array<int, 3>;

struct CustomFilter : testing::Test {
    DefinitionPtr load(const std::string& source, const std::string& file = "mine.glsl") const {
        return load_filter(scratch.write(file, source));
    }
    Error refusal_of(const std::string& source, const std::string& file = "mine.glsl") const {
        return refusal([&] { load(source, file); });
    }
    Scratch scratch;
    Catalogue catalogue;
};

TEST_F(CustomFilter, ItsHeaderDeclaresAllThatTheEngineNeeds) {
    const DefinitionPtr filter =
        load("\xEF\xBB\xBF// \xA9 Somebody\r\n// @about Smears\r\n// @about sideways.\r\n"
             "// @reach 2 * far-end + 1px\r\n"
             "  //@kind Neighborhood\r\n"
             "// @param far-end length default=3pt min=-8 max=8 neutral=0 clamp -- How far -- or "
             "near.\r\n"
             "// @param tint color default=\"rgb(255 0 0)\"\r\n"
             "// @param mode keyword choices=soft|hard\r\n"
             "// @param map image default=none\r\n"
             "// @animated\r\n// @confined\r\n// @changes-alpha\r\n// @only-on window backdrop\r\n"
             "// @example smear(mode=soft)\r\n"
             "vec4 gather() { return vec4(0.0); }\r\n",
             "Smear.glsl");
    EXPECT_EQ(filter->name, "smear");
    EXPECT_EQ(filter->about, "Smears sideways.");
    EXPECT_EQ(filter->kind, FilterKind::Neighbourhood);
    EXPECT_EQ(filter->parameters.at(0).about, "How far -- or near.");
    EXPECT_TRUE(filter->animated && filter->confined && filter->changes_alpha && !filter->built_in);

    catalogue.add_filter(filter);
    const Filter used = catalogue.parse(filter->example, Place::Backdrop).at(0);
    EXPECT_EQ(used.reach(), 9);
    EXPECT_EQ(used.colour("tint"), (Colour{1, 0, 0, 1}));
    EXPECT_EQ(used.asset("map"), nullptr);
    EXPECT_EQ(to_string(catalogue.parse("smear(far_end=99, hard)")), "smear(8px, mode=hard)");
    EXPECT_TRUE(says(refusal(catalogue, "smear()"), "needs a value for mode"));
    EXPECT_TRUE(says(refusal(catalogue, "smear(soft)", Place::OutputRegions), "works only on"));
}

TEST_F(CustomFilter, ABadLineIsRefusedWithFileAndLine) {
    for (const auto& [line, expected] : std::initializer_list<Case>{
             {"@parm a number", "unknown tag \"@parm\"; did you mean \"@param\"?"},
             {"@kind warp", "@kind is given twice"},
             {"@confined yes", "@confined takes no value"},
             {"@animated yes", "unknown parameter \"yes\""},
             {"@taps 0,0 9,0", "@taps takes at most 8 offsets, each within 8 pixels"},
             {"@only-on windows", "unknown place \"windows\"; did you mean \"window\"?"},
             {"@param Big number", "\"Big\" cannot name a parameter"},
             {"@param a", "the type is missing; use one of number, length"},
             {"@param a number defualt=1", "unknown attribute \"defualt\"; did you mean"},
             {"@param a number default 1", "default needs a value"},
             {"@param a number default=2 max=1 clamp", "default: 2 is out of range"},
             {"@param a number min=2 max=1", "min is above max"},
             {"@param a number max=inf", "max: inf is not allowed"},
             {"@param a colour min=0", "min does not apply to the type colour"},
             {"@param a colour default=\"red", "\"default=\"red\" has no closing \""},
             {"@param a keyword", "a keyword needs choices"},
             {"@param a keyword choices=x|x", "choices must be different names"},
             {"@param a keyword choices=x|y default=z", "default: unknown a \"z\""},
             {"@param a image default=a.png", "default: expected none"},
             {"@param a matrix", "the type matrix is for built-in filters"},
             {"@param a table", "the type table is for built-in filters"},
             {"@param input number", "\"input\" is reserved"},
             {"@param time number", "\"time\" is reserved"},
             {"@param gl-size number", "\"gl-size\" is reserved"},
             {"@param scrim_size number", "\"scrim_size\" is reserved"},
             {"@param a--b number", "\"a--b\" is reserved"},
             {"@reach radius", "unknown parameter \"radius\""},
             {"@reach 2 - 1", "expected \"+\" or \"*\""},
             {"@reach -2", "a number in @reach is negative"},
             {"@mesh -2", "a number in @mesh is negative"},
             {"@reach 4097", "a reach of 4097 pixels is over the limit of 4096"},
         }) {
        EXPECT_TRUE(says(refusal_of(fmt::format("// @kind pixel\n// {}\n", line)),
                         fmt::format("mine.glsl:2: {}", expected)));
    }
}

TEST_F(CustomFilter, AnIncompleteOrOversizedFileIsRefused) {
    const std::string pixel = "// @kind pixel\n";
    EXPECT_TRUE(says(refusal_of("vec4 apply(vec4 c) { return c; }"),
                     ":1: the header needs a line \"// @kind"));
    EXPECT_TRUE(says(refusal_of("\n// @kind warp"), ":2: a warp filter needs a line such as"));
    EXPECT_TRUE(says(refusal_of("// @kind effect"), ":1: the kind effect is for built-in"));
    EXPECT_TRUE(says(refusal_of(pixel + "// @param a-b number\n// @param a_b number"), "twice"));
    EXPECT_TRUE(says(refusal_of(pixel + "// @param a colour\n// @reach a"),
                     "a is not a number or a length"));
    EXPECT_TRUE(says(refusal_of(pixel, "my filter.glsl"), "cannot name a filter"));
    EXPECT_EQ(refusal_of(pixel + std::string(limits::shader_bytes, ' ')).kind(),
              ErrorKind::LimitExceeded);
}

TEST_F(CustomFilter, ItsReachIsLimitedAsUsed) {
    catalogue.add_filter(load("// @kind warp\n// @param by length default=1\n// @reach by * 2"));
    EXPECT_EQ(catalogue.parse("mine(-2048)").at(0).reach(), limits::reach);
    EXPECT_EQ(refusal(catalogue, "mine(-2049)").kind(), ErrorKind::LimitExceeded);
}

TEST_F(CustomFilter, ReplacesItsOlderSelfButNoBuiltInFilter) {
    catalogue.add_filter(load("// @kind pixel\n"));
    const Chain before = catalogue.parse("mine()");
    catalogue.add_filter(load("// @kind pixel\n"));
    EXPECT_EQ(catalogue.parse("mine()"), before);
    catalogue.add_filter(load("// @kind pixel\n// edited"));
    EXPECT_NE(catalogue.parse("mine()"), before);
    EXPECT_TRUE(says(refusal([&] { catalogue.add_filter(load("// @kind pixel", "sepia.glsl")); }),
                     "sepia is a built-in filter"));
}

TEST_F(CustomFilter, WinsOverABuiltInFilterThatTheFirstReleaseLacked) {
    for (const std::string name : {"progressive-blur", "refract", "legible", "dim_flashes"}) {
        const std::size_t count = catalogue.filters().size();
        catalogue.add_filter(load("// @kind pixel", name + ".glsl"));
        EXPECT_FALSE(catalogue.parse(name + "()").at(0).definition->built_in) << name;
        EXPECT_EQ(catalogue.filters().size(), count) << name;
    }
    EXPECT_FALSE(catalogue.parse("dim-flashes()").at(0).definition->built_in);
}

TEST(NewerFilter, LeavesItsNameToAUsersPreset) {
    Catalogue catalogue;
    catalogue.add_preset("legible", "dim(0.5)");
    EXPECT_EQ(to_string(catalogue.parse("legible")), "dim(0.5)");
}

TEST(NewerFilter, LegibleRefusesARatioThatTheTextCannotReach) {
    const Catalogue catalogue;
    EXPECT_TRUE(says(refusal(catalogue, "legible(7, text=gray)"),
                     "cannot reach a ratio of 7: no colour has more than 5.31"));
    EXPECT_TRUE(says(refusal(catalogue, "legible(text=#fff8)"), "needs an opaque text colour"));
    EXPECT_EQ(catalogue.parse("legible(5.3, gray) legible(21) legible(21, black)").size(), 3U);
}

std::string identity_entries(int size) {
    std::string text;
    for (int i = 0; i < size * size * size; ++i) {
        const auto level = [&](int index) { return index % size / (size - 1.0); };
        text += fmt::format("{} {} {}\n", level(i), level(i / size), level(i / size / size));
    }
    return text;
}

Levels levels_at(const Asset& table, int red, int green = 0, int blue = 0) {
    const int across = std::max(table.tiles_across, 1);
    const std::uint8_t* pixel = table.picture.at(blue % across * table.table_size + red,
                                                 blue / across * table.table_size + green);
    return {pixel[0], pixel[1], pixel[2]};
}

TEST(CubeFile, A3dTableBecomesOneTileForEachBlueLevel) {
    const Asset table = parse_cube("a.cube", "LUT_3D_SIZE 6\n" + identity_entries(6));
    EXPECT_EQ(table.table_size, 6);
    EXPECT_EQ(table.picture.size(), (Size{32, 16}));
    for (int i = 0; i < 6 * 6 * 6; ++i) {
        EXPECT_EQ(levels_at(table, i % 6, i / 6 % 6, i / 36),
                  (Levels{i % 6 * 51, i / 6 % 6 * 51, i / 36 * 51}));
    }
}

TEST(CubeFile, TheLargestTableFitsATexture) {
    const Asset table =
        parse_cube("a.cube", "LUT_3D_SIZE 65\n" + repeated("0 1 0\n", 65 * 65 * 65));
    EXPECT_EQ(table.picture.size(), (Size{1024, 512}));
    EXPECT_EQ(levels_at(table, 64, 64, 64), (Levels{0, 255, 0}));
}

TEST(CubeFile, IsTakenAsGradingToolsWriteIt) {
    const Asset table =
        parse_cube("a.cube", "# Made by a tool\r\nTITLE \"A # look\"\r\nBMD_TITLE x\r\n"
                             "DOMAIN_MIN 0 -1 0\r\nDOMAIN_MAX 1 2 4\r\n"
                             "LUT_1D_SIZE\t2 \r\n -0.0\t2.0E-01  +.4 # dark\r\n1 1. 1");
    EXPECT_EQ(table.tiles_across, 0);
    EXPECT_EQ(table.picture, (Picture{2, 1, {0, 51, 102, 255, 255, 255, 255, 255}}));
    EXPECT_EQ(table.domain_min, (std::array<float, 3>{0, -1, 0}));
    EXPECT_EQ(table.domain_max, (std::array<float, 3>{1, 2, 4}));
    const std::string ranged = "LUT_3D_SIZE 2\nLUT_3D_INPUT_RANGE 0 2\n" + identity_entries(2);
    EXPECT_EQ(parse_cube("a.cube", ranged).domain_max, (std::array<float, 3>{2, 2, 2}));
}

TEST(CubeFile, OnlyATableThatRunsWellOutside0To1TakesTwoBytes) {
    const std::string start = "LUT_3D_SIZE 2\n" + repeated("0 0 0\n", 7);
    EXPECT_FALSE(parse_cube("a.cube", "LUT_OUT_VIDEO_RANGE\n" + start + "1 1 1").two_bytes);
    EXPECT_TRUE(parse_cube("a.cube", start + "1 1.3 1").two_bytes);
    EXPECT_TRUE(parse_cube("a.cube", start + "-1e30 1e30 1").two_bytes);
}

TEST(CubeFile, ALong1dTableIsResampled) {
    std::string text = "LUT_1D_SIZE 4096\n";
    for (int i = 0; i < 4096; ++i) {
        text += fmt::format("{} 0 0\n", i / 4095.0 * i / 4095.0);
    }
    const Asset table = parse_cube("a.cube", text);
    ASSERT_EQ(table.table_size, 1021);
    for (int i = 0; i < 1021; ++i) {
        EXPECT_NEAR(levels_at(table, i)[0], 255 * (i / 1020.0) * (i / 1020.0), 0.51);
    }
}

TEST(CubeFile, AShaperIsBakedIntoItsTable) {
    const Asset table =
        parse_cube("a.cube", "LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 2\nLUT_3D_SIZE 2\n"
                             "0 0 1\n0.8 1.6 0.6\n" +
                                 identity_entries(2));
    EXPECT_EQ(table.domain_max, (std::array<float, 3>{1, 1, 1}));
    ASSERT_EQ(table.table_size, 9);
    EXPECT_EQ(levels_at(table, 8, 4, 8), (Levels{102, 102, 204}));
}

TEST(CubeFile, ABadOneIsRefusedWithItsLine) {
    for (const Case& bad : std::initializer_list<Case>{
             {"", "a.cube:1: LUT_3D_SIZE or LUT_1D_SIZE must come before"},
             {"LUT_3D_SIZE 66", "a.cube:1: LUT_3D_SIZE 66 is over the limit of 65"},
             {"LUT_3D_SIZE 1", "from 2 to 65"},
             {"LUT_IN_VIDEO_RANGE 0", "LUT_IN_VIDEO_RANGE stands alone"},
             {"LUT_3D_SIZE 2.5", "whole number"},
             {"LUT3D_SIZE 2", "did you mean \"LUT_3D_SIZE\"?"},
             {"LUT_3D_SIZE 2\n0 0 0\n", "a.cube:2: the table ends after 1 of its 8 entries"},
             {"LUT_1D_SIZE 2\n0 0 0\n1 1 1\n1 1 1", "a.cube:4: more than the 2 entries"},
             {"LUT_1D_SIZE 2\n0 0 0\nLUT_3D_SIZE 2", "a.cube:3: LUT_3D_SIZE must stand once"},
             {"LUT_1D_SIZE 2\n0 0", "a.cube:2: expected 3 finite numbers"},
             {"LUT_1D_SIZE 2\n0 0 0 0", "expected 3 finite numbers"},
             {"LUT_1D_SIZE 2\n0 nan 0", "expected 3 finite numbers"},
             {"LUT_1D_SIZE 2\n0 1e999 0", "expected 3 finite numbers"},
             {"LUT_1D_SIZE 2\n0,5 0,5 0,5", "use decimal points"},
             {"LUT_1D_SIZE 2\nDOMAIN_MIN 0 1 0\n0 0 0\n1 1 1", "maximum must be above"},
         }) {
        EXPECT_TRUE(says(refusal([&] { parse_cube("a.cube", bad.input); }), bad.expected));
    }
}

struct NamedFiles : testing::Test {
    fs::path write_table(const std::string& name, const std::string& top = "1") const {
        return scratch.write(name, "TITLE \"Caf\xE9\"\nLUT_1D_SIZE 2\n0 0 0\n" + top + " 1 1\n");
    }
    static std::string lut(const std::string& name) { return "lut(\"" + name + "\") "; }
    AssetPtr table(const std::string& name) const {
        return catalogue.parse(lut(name)).at(0).asset("file");
    }
    Scratch scratch;
    Catalogue catalogue{{scratch.path("config"), scratch.path("data")}};
};

TEST_F(NamedFiles, ComeFromTheFirstFolderThatHasThem) {
    write_table("config/a.cube", "0.2");
    write_table("data/a.cube");
    write_table("data/looks/Bé.cube", "0.4");
    fs::create_symlink("../data/a.cube", scratch.path("config/link.cube"));
    EXPECT_EQ(levels_at(*table("a.cube"), 1)[0], 51);
    EXPECT_EQ(levels_at(*table("looks/../looks/Bé.cube"), 1)[0], 102);
    EXPECT_EQ(levels_at(*table("link.cube"), 1)[0], 255);
    EXPECT_TRUE(says(refusal(catalogue, lut("b.cube")), "column 5: no file \"b.cube\" in "));
}

TEST_F(NamedFiles, MayNotLeadOutsideTheFolders) {
    const fs::path outside = write_table("config-old/a.cube");
    write_table("config/b.cube");
    fs::create_symlink(outside, scratch.path("config/link.cube"));
    fs::create_directory_symlink(outside.parent_path(), scratch.path("config/old"));
    for (const std::string name : {outside.c_str(), "../config-old/a.cube", "../missing.cube",
                                   "x/../../config-old/a.cube", "link.cube", "old/a.cube"}) {
        EXPECT_TRUE(says(refusal(catalogue, lut(name)), "leads outside")) << name;
    }
    EXPECT_TRUE(says(refusal(catalogue, lut(std::string("b.cube\0", 7))), "is not a file name"));
    ASSERT_EQ(mkfifo(scratch.path("config/pipe.cube").c_str(), 0600), 0);
    EXPECT_TRUE(says(refusal(catalogue, lut("pipe.cube")), "not a regular file"));
}

TEST_F(NamedFiles, AreDecodedOnceUntilTheyChange) {
    write_table("config/a.cube");
    const AssetPtr first = table("a.cube");
    EXPECT_EQ(Catalogue(catalogue).parse(lut("a.cube")).at(0).asset("file"), first);
    fs::rename(write_table("config/new.cube", "0"), scratch.path("config/a.cube"));
    EXPECT_NE(table("a.cube")->id, first->id);
}

TEST_F(NamedFiles, TheCacheIsBounded) {
    write_table("config/a.cube");
    const std::weak_ptr<const Asset> first = table("a.cube");
    for (std::size_t i = 1; i <= limits::cached_assets; ++i) {
        EXPECT_FALSE(first.expired());
        table(repeated("./", i) + "a.cube");
    }
    EXPECT_TRUE(first.expired());
}

TEST_F(NamedFiles, OneChainHasABudget) {
    write_table("config/a.cube");
    EXPECT_EQ(catalogue.parse(repeated(lut("a.cube"), 32)).size(), 32U);
    std::string many;
    for (std::size_t i = 0; i <= limits::chain_assets; ++i) {
        many += lut(repeated("./", i) + "a.cube");
    }
    EXPECT_TRUE(says(refusal(catalogue, many), "limit of 8 files"));

    write_png(scratch.path("config/a.png"), Picture::blank({1, 1}));
    fs::resize_file(scratch.path("config/a.png"), limits::asset_bytes);
    EXPECT_TRUE(says(refusal(catalogue, "bloom(ramp='a.png') bloom(ramp='./a.png')"), "in all"));
    fs::resize_file(scratch.path("config/a.png"), limits::asset_bytes + 1);
    EXPECT_TRUE(says(refusal(catalogue, "bloom(ramp='a.png')"), "larger than the limit"));
}

TEST_F(NamedFiles, AnImageIsKeptAsStoredUpToItsLimit) {
    fs::create_directory(scratch.path("data"));
    const Picture ramp{2, 1, {9, 8, 7, 6, 5, 4, 3, 2}};
    write_png(scratch.path("data/a.png"), ramp);
    write_png(scratch.path("data/wide.png"), Picture::blank({limits::image_side + 1, 1}));
    EXPECT_EQ(catalogue.parse("bloom(ramp='a.png')").at(0).asset("ramp")->picture, ramp);
    EXPECT_EQ(refusal(catalogue, "bloom(ramp='wide.png')").kind(), ErrorKind::LimitExceeded);
    EXPECT_TRUE(says(refusal(catalogue, lut("a.png")), "2x1 is not the shape of a colour table"));
}

} // namespace
} // namespace scrim::test
