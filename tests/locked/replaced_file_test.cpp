#include "compositor/configuration_file.hpp"
#include "config/configuration.hpp"
#include "filters/base/error.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/wait.hpp"

#include <gmock/gmock.h>

#include <fcntl.h>

#include <fstream>

namespace scrim::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

/// Ends in a lock, and is told from others by its `z`.
std::string locking(int z) {
    return "[[window]]\nz = " + std::to_string(z) + "\nlocked = true\n";
}

/// Loads and reloads as a session does, and holds every configuration to having the lock.
class ReplacedFile : public testing::Test, protected Scratch {
protected:
    ReplacedFile() { setenv("XDG_CONFIG_HOME", folder().c_str(), 1); }

    void start(const fs::path& given = {},
               std::chrono::seconds wait_for_rest = std::chrono::seconds(2)) {
        file_.emplace(loop_.get(), given, [this] { reload(); }, wait_for_rest);
        EXPECT_EQ(reload(), "");
    }

    /// Returns the error, if there is one.
    std::string reload() {
        try {
            const ConfigurationFile::Version version = file_->to_load();
            const Settings settings = load_configuration(version.file).settings;
            file_->accept(version, settings);
            ++loads;
            const bool locks = !settings.windows.empty() &&
                               settings.windows[0].value_of<bool>("locked").value_or(false);
            z_ = locks ? *settings.windows[0].value_of<double>("z") : 0;
            unlocked += locks ? 0 : 1;
            return "";
        } catch (const Error& error) {
            return error.what();
        }
    }

    bool comes_to(const std::function<bool()>& ready) {
        return eventually([&] { return wl_event_loop_dispatch(loop_.get(), 0) == 0 && ready(); });
    }
    bool comes_to_have(int z) {
        return comes_to([&] { return z_ == z; });
    }
    /// Long enough for a save to be noticed. Were it too short, a test would only prove less.
    void idle() {
        wl_event_loop_dispatch(loop_.get(), 0);
        wl_event_loop_dispatch(loop_.get(), 150);
    }
    void relink(const std::string& name, const fs::path& target) const {
        fs::create_symlink(target, path(name + ".new"));
        fs::rename(path(name + ".new"), path(name));
    }

    int loads = 0;
    int unlocked = 0;

private:
    Owned<wl_event_loop, wl_event_loop_destroy> loop_{wl_event_loop_create()};
    std::optional<ConfigurationFile> file_;
    double z_ = 0;
};

TEST_F(ReplacedFile, MissingOrEmptyItLeavesTheLastGoodOneWithOrWithoutBeingNamed) {
    const fs::path file = path("scrim/scrim.toml");
    for (const fs::path& given : {fs::path(), file}) {
        write("scrim/scrim.toml", locking(1));
        start(given);
        fs::remove(file);
        idle();
        EXPECT_THAT(reload(), HasSubstr("scrim.toml: No such file"));
        write("scrim/scrim.toml", "");
        idle();
        EXPECT_THAT(reload(), HasSubstr("scrim.toml: it is empty"));
        write("scrim/scrim.toml", locking(2));
        EXPECT_TRUE(comes_to_have(2));
    }
    EXPECT_EQ(unlocked, 0);
}

TEST_F(ReplacedFile, HalfOfItIsNotReadWhileItIsOpen) {
    start(write("scrim.toml", locking(1)));
    std::ofstream writer(path("scrim.toml"));
    writer << "[[window]]\nz = 2 # Longer than the whole of the last one.\n" << std::flush;
    EXPECT_THAT(reload(), HasSubstr("still being written"));
    write("filters/README", "A new folder is a reason to reload.");
    idle();
    writer << "locked = true\n";
    writer.close();
    EXPECT_TRUE(comes_to_have(2));
    EXPECT_EQ(unlocked, 0);
}

TEST_F(ReplacedFile, AShorterOneWaitsForItsRestAndThenCounts) {
    start(write("scrim.toml", locking(1)));
    write("scrim.toml", "[[window]]\nz = 2\n");
    idle();
    std::ofstream(path("scrim.toml"), std::ios::app) << "locked = true\n";
    EXPECT_TRUE(comes_to_have(2));
    EXPECT_EQ(unlocked, 0);
    write("scrim.toml", "version = 1\n");
    EXPECT_TRUE(comes_to_have(0));
}

TEST_F(ReplacedFile, AShorterOneThatArrivesWholeDoesNotWait) {
    const auto shorter = [](int z) { return locking(z) + std::string(9 - z, '\n'); };
    write("a/first/scrim.toml", shorter(1));
    relink("a/current", "first");
    start(path("a/current/scrim.toml"), std::chrono::hours(1));

    fs::rename(write("a/first/next", shorter(2)), path("a/first/scrim.toml"));
    ASSERT_TRUE(comes_to_have(2)) << "a rename";
    write("a/second/scrim.toml", shorter(3));
    relink("a/current", "second");
    ASSERT_TRUE(comes_to_have(3)) << "a link that is renamed";
    fs::remove(path("a/current"));
    fs::create_symlink(write("a/third/scrim.toml", shorter(4)).parent_path(), path("a/current"));
    ASSERT_TRUE(comes_to_have(4)) << "a link that is made anew";
    write("b/current/scrim.toml", shorter(5));
    fs::rename(path("a"), path("old"));
    fs::rename(path("b"), path("a"));
    ASSERT_TRUE(comes_to_have(5)) << "a folder that is renamed";
    write("b/current/scrim.toml", shorter(6));
    ASSERT_EQ(renameat2(AT_FDCWD, path("a").c_str(), AT_FDCWD, path("b").c_str(), RENAME_EXCHANGE),
              0);
    fs::remove_all(path("b"));
    ASSERT_TRUE(comes_to_have(6)) << "two folders that are exchanged";
}

TEST_F(ReplacedFile, APieceWaitsWhateverElseArrivedWhole) {
    const std::string piece = "[[window]]\nz = 9\n";
    const std::vector<std::function<void()>> ways_to_begin{
        [&] {
            fs::rename(write("a/next", locking(9)), path("a/scrim.toml"));
            write("a/scrim.toml", piece);
        },
        [&] {
            write("a/scrim.toml", piece);
            fs::rename(write("table", "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n"), path("a/same.cube"));
            fs::rename(write("elsewhere/README", "").parent_path(), path("a/filters"));
        },
        [&] {
            fs::rename(write("a/next", locking(8)), path("a/scrim.toml"));
            EXPECT_TRUE(comes_to_have(8));
            fs::rename(path("a"), path("old"));
            write("a/scrim.toml", piece);
        }};
    for (const auto& begin : ways_to_begin) {
        start(write("a/scrim.toml", locking(1)), std::chrono::hours(1));
        begin();
        idle();
        idle();
        std::ofstream(path("a/scrim.toml"), std::ios::app) << "locked = true\n";
        EXPECT_TRUE(comes_to_have(9));
    }
    EXPECT_EQ(unlocked, 0);
}

TEST_F(ReplacedFile, EveryLinkOnTheWayIsFollowed) {
    write("volume/first/scrim.toml", locking(1));
    relink("volume/..data", "first");
    relink("volume/scrim.toml", "..data/scrim.toml");
    fs::create_directories(path("alternatives"));
    relink("alternatives/scrim", "../volume/scrim.toml");
    fs::create_directories(path("scrim"));
    relink("scrim/scrim.toml", path("alternatives/scrim"));
    start();

    write("volume/first/scrim.toml", locking(2));
    EXPECT_TRUE(comes_to_have(2));
    write("volume/second/scrim.toml", locking(3));
    relink("volume/..data", "second");
    EXPECT_TRUE(comes_to_have(3));
    write("volume/second/scrim.toml", locking(4));
    EXPECT_TRUE(comes_to_have(4));
    relink("alternatives/scrim", "scrim");
    idle();
    EXPECT_THAT(reload(), HasSubstr("symbolic links"));
    relink("alternatives/scrim", write("other.toml", locking(5)));
    EXPECT_TRUE(comes_to_have(5));
    EXPECT_EQ(unlocked, 0);
}

TEST_F(ReplacedFile, AFolderMayBeSwappedOrMadeAnewAtAnyDepth) {
    start(write("a/b/scrim.toml", locking(1)));
    write("new/b/scrim.toml", locking(2));
    fs::rename(path("a"), path("old"));
    idle();
    fs::rename(path("new"), path("a"));
    EXPECT_TRUE(comes_to_have(2));
    fs::remove_all(path("a"));
    idle();
    write("a/b/scrim.toml", locking(3));
    EXPECT_TRUE(comes_to_have(3));
    fs::rename(write("a/b/next", locking(4)), path("a/b/scrim.toml"));
    EXPECT_TRUE(comes_to_have(4));
    EXPECT_EQ(unlocked, 0);
}

TEST_F(ReplacedFile, ALinkedFilterIsFollowedAndOtherFilesAreNot) {
    const std::string filter = "// @kind pixel\nvec4 apply(vec4 colour) { return colour; }\n";
    fs::create_directories(path("scrim/filters"));
    relink("scrim/filters/same.glsl", write("elsewhere/source", filter));
    start(write("scrim/scrim.toml", locking(1)));
    write("scrim/notes.txt", "x");
    write("elsewhere/other", "x");
    idle();
    EXPECT_EQ(loads, 1);
    write("elsewhere/source", filter);
    EXPECT_TRUE(comes_to([&] { return loads == 2; }));
}

TEST_F(ReplacedFile, OneThatAppearsAfterTheStartIsRead) {
    start();
    write("scrim/scrim.toml", locking(1));
    EXPECT_TRUE(comes_to_have(1));
}

} // namespace
} // namespace scrim::test
