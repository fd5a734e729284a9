#include "tests/unit/config_support.hpp"

#include <set>

namespace scrim {
namespace {

class ConfigurationTest : public testing::Test {
protected:
    Settings read(const std::string& toml) const { return folder.load(toml).settings; }
    testing::AssertionResult refused(const std::string& toml,
                                     std::initializer_list<std::string_view> parts) const {
        return is_refused([&] { read(toml); }, ErrorKind::InvalidConfiguration, parts);
    }

    ConfigurationFolder folder;
};

/// Sets an environment variable for its lifetime.
class Variable {
public:
    Variable(const char* name, const std::string& value) : name_(name) {
        if (const char* old = std::getenv(name)) {
            old_ = old;
        }
        setenv(name, value.c_str(), 1);
    }
    Variable(const Variable&) = delete;
    Variable& operator=(const Variable&) = delete;
    ~Variable() { old_ ? setenv(name_, old_->c_str(), 1) : unsetenv(name_); }

private:
    const char* name_;
    std::optional<std::string> old_;
};

const std::filesystem::path shipped = std::filesystem::path(SCRIM_SOURCE_FOLDER) / "config";

TEST_F(ConfigurationTest, NoFileAndAnEmptyFileGiveTheDefaults) {
    EXPECT_EQ(load_configuration({}).settings, Settings{});
    EXPECT_EQ(read(""), Settings{.file = folder.path() / "scrim.toml"});
}

TEST_F(ConfigurationTest, ReadsEveryKeyOfAnOutput) {
    const Settings settings = read(R"toml([[output]]
name = "HDMI-*"
enabled = false
mode = "1920x720@59.94"
transform = "flipped-270"
scale = 1.5
x = -100
y = 20
background = "#ff0000"
frame-budget = 12.5
content = "sepia(1)"
)toml");
    const OutputRule expected{"HDMI-*",
                              false,
                              OutputMode{{1920, 720}, 59.94},
                              Transform::Flipped270,
                              1.5,
                              -100,
                              20,
                              Colour{1, 0, 0, 1},
                              12.5,
                              ChainText{"sepia(1)", settings.file.string() + ":11:11"}};
    EXPECT_EQ(settings.outputs, std::vector{expected});
}

TEST_F(ConfigurationTest, TakesAFormatByItsNameOrItsCode) {
    for (const std::string name : {"RGB565", "rgb565", "DRM_FORMAT_RGB565", "RG16", " rg16"}) {
        EXPECT_EQ(read("[output]\nformat = '" + name + "'").outputs.at(0).format, 0x36314752U);
    }
    EXPECT_EQ(read("[output]\nformat = 'Auto'").outputs.at(0).format, 0U);
    EXPECT_TRUE(refused("[output]\nformat = 'NV12'", {":2:10: ", "one of auto, XRGB8888"}));
}

TEST_F(ConfigurationTest, TakesAModelineAsTheToolsWriteIt) {
    const std::string numbers = " 29.50  800 824 896 992  480 483 493 500 ";
    const Modeline expected{29500, {800, 824, 896, 992}, {480, 483, 493, 500}, false, true};
    for (const std::string& text :
         {numbers + "-hsync +vsync",
          "# 800x480 59.48 Hz (CVT)\nModeline \"800x480_60.00\"" + numbers + "-hsync +vsync\n",
          "  ModeLine \"my panel\"" + numbers + "+VSync -HSync # from the data sheet",
          "xrandr --newmode 800x480_60.00" + numbers + "-hsync +vsync",
          "(II) modeset(0): Modeline \"800x480\"x59.5" + numbers + "-hsync +vsync (29.7 kHz e)",
          to_string(expected)}) {
        EXPECT_EQ(read("[output]\nmodeline = '''" + text + "'''").outputs.at(0).modeline, expected)
            << text;
    }
    EXPECT_EQ(to_modeline("modeline", numbers + "Interlace"),
              (Modeline{29500, expected.horizontal, expected.vertical, {}, {}, true}));
}

TEST_F(ConfigurationTest, AWrongModelineSaysWhatIsWrongWithIt) {
    for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
             {"800 824 896 992 480 483 493 500", "9 numbers, not 8"},
             {"", "9 numbers, not 0"},
             {"29500 800 824 896 992 480 483 493 500", "clock in MHz"},
             {"2950 800 824 896 992 480 483 493 500", "5948 frames a second"},
             {"29.5 800 24 72 96 480 483 493 500", "horizontal numbers 800 24 72 96 must not fall"},
             {"29.5 800 824 896 992 480 483 493 70000", "vertical total"},
             {"29.5 800 824 896 992 480 483 493 500 DoubleScan", "\"doublescan\" is not supported"},
             {"29.5 800 824 896 992 480 483 493 500 +hsync -hsync", "both +hsync and -hsync"}}) {
        EXPECT_TRUE(refused("[output]\nmodeline = '" + text + "'", {":2:12: ", cause})) << text;
    }
    EXPECT_TRUE(refused("[output]\nmode = '8x8'\nmodeline = '1 8 9 9 99 8 9 9 99'", {"not both"}));
}

TEST_F(ConfigurationTest, ReadsEveryKeyOfAWindow) {
    const Settings settings = read(R"toml([[window]]
content = "sepia(1)"
backdrop = "blur(2px)"
surround = "none"
app-id = "a*"
title = "t"
user = "root"
locked = true
output = "DSI-1"
x = 1
y = -2
width = 3
height = 4
fit = true
z = -5
opacity = 0.25
visible = false
corner-radius = 6.5
depth = 7
protected = true
[[window]]
namespace = "panel"
user = 4000000000
)toml");
    const std::string file = settings.file;
    std::map<const Key*, KeyState> keys;
    for (const auto& [name, state] :
         std::map<std::string, KeyState>{{"locked", true},
                                         {"output", std::string("DSI-1")},
                                         {"x", 1.0},
                                         {"y", -2.0},
                                         {"width", 3.0},
                                         {"height", 4.0},
                                         {"fit", true},
                                         {"z", -5.0},
                                         {"opacity", 0.25},
                                         {"visible", false},
                                         {"corner-radius", 6.5},
                                         {"depth", 7.0},
                                         {"protected", true},
                                         {"content", ChainText{"sepia(1)", file + ":2:11"}},
                                         {"backdrop", ChainText{"blur(2px)", file + ":3:12"}},
                                         {"surround", ChainText{"none", file + ":4:12"}}}) {
        keys[&window_key(name)] = state;
    }
    const std::vector<WindowRule> expected{{"a*", "t", std::nullopt, 0U, keys},
                                           {.layer_namespace = "panel", .user = 4000000000U}};
    EXPECT_EQ(settings.windows, expected);
}

TEST_F(ConfigurationTest, ReadsTheOtherTables) {
    const Configuration configuration = folder.load(R"toml(version = 1
presets = { dusk = "glass sepia(1)", glass = "blur(4px)" }
keyboard = { layout = "de", variant = "v", model = "m", options = "o", repeat-rate = 0, repeat-delay = 9 }
touch = [{ device = "ILI*", output = "A" }, { output = "B" }]
allow = { capture = ["root", 7], output-management = false, virtual-input = true }
render = { warps = "mesh", texture-memory = 64, direct-scan-out = false, background-effect = "glass" }
autostart = [{ command = ["foot", "-a", ""] }, { command = ["map"], restart = true }]
)toml");
    const Settings& settings = configuration.settings;
    EXPECT_EQ(configuration.catalogue.parse("dusk"), Catalogue().parse("blur(4px) sepia(1)"));
    EXPECT_EQ(settings.keyboard, (KeyboardSettings{"de", "v", "m", "o", 0, 9}));
    EXPECT_EQ(settings.touch, (std::vector<TouchRule>{{"ILI*", "A"}, {"*", "B"}}));
    EXPECT_EQ(settings.allow, (Permissions{Permission{.users = {0, 7}}, Permission{},
                                           Permission{true}, std::nullopt}));
    EXPECT_EQ(settings.render.mesh_warps, true);
    EXPECT_EQ(settings.render.texture_memory_mb, 64);
    EXPECT_FALSE(settings.render.direct_scan_out);
    EXPECT_EQ(settings.render.background_effect.text, "glass");
    EXPECT_EQ(settings.autostart,
              (std::vector<AutostartEntry>{{{"foot", "-a", ""}, false}, {{"map"}, true}}));
    EXPECT_EQ(read("[render]\nwarps = 'pixel'").render.mesh_warps, false);
    EXPECT_EQ(read("[render]\nwarps = 'auto'").render.mesh_warps, std::nullopt);
}

TEST_F(ConfigurationTest, TakesValuesAsPeopleWriteThem) {
    for (const auto& [typed, clean] : std::vector<std::pair<std::string, std::string>>{
             {"[[output]]\ntransform = 90", "[[output]]\ntransform = '90'"},
             {"[[output]]\ntransform = 0.0", "[[output]]\ntransform = 'Normal'"},
             {"[[output]]\nscale = 2", "[[output]]\nscale = 2.0"},
             {"[[output]]\nframe-budget = '12 ms'", "[[output]]\nframe-budget = 12"},
             {"[[output]]\nmode = '800 X 600 @ 60Hz'", "[[output]]\nmode = '800x600@60'"},
             {"[[output]]\nmode = '800\u00d7600'", "[[output]]\nmode = '800x600'"},
             {"[window]\nx = 5.0", "[[window]]\nx = 5"},
             {"[[window]]\nx = '+5px'\nvisible = 'False'", "[[window]]\nx = 5\nvisible = false"}}) {
        EXPECT_EQ(read(typed), read(clean)) << typed;
    }
    EXPECT_EQ(read("[output]\ntransform = 90").outputs.at(0).transform, Transform::Turn90);
}

TEST_F(ConfigurationTest, TakesFilesAsEditorsSaveThem) {
    const std::string clean = "[[window]]\nx = 7\ncontent = 'sepia(1)'\n";
    std::string utf16 = "\xff\xfe";
    for (const char letter : clean) {
        utf16 += {letter, '\0'};
    }
    const Settings expected = read(clean);
    EXPECT_EQ(expected.windows.at(0).value_of<double>("x"), 7);
    EXPECT_EQ(read("\xef\xbb\xbf" + clean), expected);
    EXPECT_EQ(read("[[window]]\r\nx = 7\r\ncontent = 'sepia(1)'"), expected);
    EXPECT_EQ(read(utf16), expected);
}

TEST_F(ConfigurationTest, AnUnknownKeyNamesItsPlaceAndTheNearestKey) {
    EXPECT_TRUE(refused("[[window]]\n  opactiy = 1", {"scrim.toml:2:3: ", "mean \"opacity\""}));
    EXPECT_TRUE(refused("[[window]]\napp_id = 'a'", {"mean \"app-id\""}));
    EXPECT_TRUE(refused("\n[[windows]]", {"scrim.toml:2:3: ", "mean \"window\""}));
    EXPECT_TRUE(refused("[[touch]]\noutpt = 'A'", {"mean \"output\""}));
    EXPECT_TRUE(refused("[render]\nzzzzzzzz = 1", {"[render]", "one of warps"}));
}

TEST_F(ConfigurationTest, AWrongValueNamesItsPlaceAndWhatTheKeyTakes) {
    EXPECT_TRUE(refused("[[output]]\nscale = 9", {"scrim.toml:2:9: ", "0.25 to 8, not 9"}));
    EXPECT_TRUE(refused("[[output]]\nscale = '1,5'", {"not \"1,5\""}));
    EXPECT_TRUE(refused("[[output]]\ntransform = 45", {"one of normal, 90"}));
    EXPECT_TRUE(refused("[[output]]\nmode = '1080p'", {"1920x720@60"}));
    EXPECT_TRUE(refused("[[output]]\nmode = '0x720'", {"width", "1 to 16384"}));
    EXPECT_TRUE(refused("[[output]]\nbackground = '#12'", {":2:14: ", "CSS colour"}));
    EXPECT_TRUE(refused("[[output]]\nframe-budget = '1s'", {"frame-budget"}));
    EXPECT_TRUE(refused("[[window]]\nx = 32768", {"-32767 to 32767"}));
    EXPECT_TRUE(refused("[[window]]\nx = 1.5", {"whole number"}));
    EXPECT_TRUE(refused("[[window]]\nwidth = 0", {"1 to 16384"}));
    EXPECT_TRUE(refused("[[window]]\nopacity = nan", {"0 to 1, not nan"}));
    EXPECT_TRUE(refused("[[window]]\ndepth = -inf", {"not -inf"}));
    EXPECT_TRUE(refused("[[window]]\nvisible = 2", {"true or false"}));
    EXPECT_TRUE(refused("[[window]]\nx = [1]", {"not a list"}));
    EXPECT_TRUE(refused("[[window]]\ntitle = 2020-01-01", {"not a date"}));
    EXPECT_TRUE(refused("[[window]]\napp-id = 5", {"text in quotes"}));
    EXPECT_TRUE(refused("[[window]]\nuser = 'no-such-user'", {"no user \"no-such-user\""}));
    EXPECT_TRUE(refused("[[window]]\nuser = -1", {"\"user\""}));
    EXPECT_TRUE(refused("[[window]]\napp-id = 'a'\nnamespace = 'b'", {"never match"}));
    EXPECT_TRUE(refused("[allow]\ncapture = 1", {"list of users"}));
    EXPECT_TRUE(refused("[[touch]]\ndevice = 'a'", {"needs \"output\""}));
    EXPECT_TRUE(refused("[[autostart]]\ncommand = 'foot -a'", {"must be a list"}));
    EXPECT_TRUE(refused("[[output]]\nname = ''", {":2:8: ", "must be a name"}));
    EXPECT_TRUE(refused("[[window]]\noutput = ' '", {"must be a name"}));
    EXPECT_TRUE(refused("[[keyboard]]", {"write [keyboard]"}));
    EXPECT_TRUE(refused("window = 3", {"write [[window]]"}));
}

TEST_F(ConfigurationTest, ALaterVersionIsRefusedBeforeItsUnknownKeys) {
    EXPECT_TRUE(refused("novelty = 1\nversion = 2", {":2:11: ", "only version 1"}));
}

TEST_F(ConfigurationTest, BrokenTomlNamesItsLineAndTheLikelySlip) {
    EXPECT_TRUE(refused("\n[[window]\n", {"scrim.toml:2:"}));
    EXPECT_TRUE(refused("[[window]]\ncontent = blur(4px)", {":2:11: ", "needs quotes"}));
    EXPECT_TRUE(refused("[[window]]\ntitle = \u201ca\u201d", {":2:9: ", "straight quotes"}));
    EXPECT_TRUE(refused("```toml\n", {":1:1: ", "Markdown fence"}));
    EXPECT_TRUE(refused("a.b.c.d.e.f.g.h.i.j.k = 1", {"nested too deeply"}));
    EXPECT_TRUE(refused("\n" + std::string(20000, 'a'), {":2:1: ", "longer than"}));
}

TEST_F(ConfigurationTest, AWrongChainNamesThePlaceInsideItsString) {
    EXPECT_TRUE(refused("[[window]]\ncontent = 'blur(1) sepai(1)'", {":2:20: ", "\"sepia\""}));
    EXPECT_TRUE(refused("[[output]]\ncontent = \"blur(1)\\t\\u0020sepai(1)\"", {":2:27: "}));
    EXPECT_TRUE(refused("[presets]\na = '''\nblur(1)\n  sepai(1)'''", {":4:3: "}));
    EXPECT_TRUE(refused("[presets]\na = \"\"\"blur(1) \\\n   sepai(1)\"\"\"", {":3:4: "}));
    EXPECT_TRUE(refused("[render]\nbackground-effect = 'sepai(1)'", {":2:22: "}));
}

TEST_F(ConfigurationTest, PresetsAreCheckedThoughNothingUsesThem) {
    EXPECT_TRUE(refused("[presets]\na = 'b'\nb = 'a'", {"scrim.toml:2:"}));
    EXPECT_TRUE(refused("[presets]\n'two words' = 'none'", {"scrim.toml:2:1: "}));
}

TEST_F(ConfigurationTest, AMissingFileIsNamed) {
    EXPECT_TRUE(is_refused([&] { load_configuration(folder.path() / "absent.toml"); },
                           ErrorKind::InvalidFile, {"absent.toml"}));
}

TEST_F(ConfigurationTest, LoadsAndChecksCustomFiltersButNotEditorsLeavings) {
    for (const char* name : {".#a.glsl", ".a.glsl", "a.glsl~", "#a.glsl#", "a.glsl.swp"}) {
        folder.write(std::string("filters/") + name, "// @broken");
    }
    std::filesystem::copy(shipped / "filters/vignette.glsl", folder.path() / "filters/rim.glsl");
    std::set<std::string> checked;
    const Configuration configuration =
        folder.load("[[output]]\ncontent = 'rim(0.2)'",
                    [&](const DefinitionPtr& filter) { checked.insert(filter->name); });
    EXPECT_TRUE(checked.contains("rim"));
    EXPECT_EQ(configuration.catalogue.parse("rim(0.2)").at(0).number("amount"), 0.2F);

    const auto fail = [](const DefinitionPtr&) { throw Error(ErrorKind::InvalidFile, "rim:3"); };
    EXPECT_TRUE(is_refused([&] { folder.load("", fail); }, ErrorKind::InvalidFile, {"rim:3"}));
    folder.write("filters/bad.glsl", "// @broken");
    EXPECT_TRUE(is_refused([&] { read(""); }, ErrorKind::InvalidFile, {"bad.glsl:1"}));
}

TEST_F(ConfigurationTest, TheShippedExampleLoads) {
    const Configuration configuration = load_configuration(shipped / "scrim.toml");
    EXPECT_EQ(configuration.catalogue.parse("evening").back().definition->name, "vignette");
}

TEST_F(ConfigurationTest, LooksForTheGivenFileAndThenTheUsers) {
    const Variable home("HOME", folder.path() / "home");
    const auto in_home = folder.write("home/.config/scrim/scrim.toml", "");
    const auto in_xdg = folder.write("xdg/scrim/scrim.toml", "");
    {
        const Variable xdg("XDG_CONFIG_HOME", folder.path() / "xdg");
        EXPECT_EQ(find_configuration("given.toml"), "given.toml");
        EXPECT_EQ(find_configuration({}), in_xdg);
    }
    const Variable xdg("XDG_CONFIG_HOME", "");
    EXPECT_EQ(find_configuration({}), in_home);
}

} // namespace
} // namespace scrim
