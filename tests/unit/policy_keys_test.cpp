// What must hold for every row of the key tables, so also for a new one.
#include "config/key_reader.hpp"
#include "tests/unit/policy_support.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

class EveryKey : public PolicyFixture {
protected:
    /// Those that say how a window looks, and that a call can set and unset.
    static std::vector<const Key*> keys_of_the_look() {
        std::vector<const Key*> keys;
        for (const Key& key : window_keys()) {
            if (key.member.is_of<WindowLook>() && key.calls_set() && key.name != "secure") {
                keys.push_back(&key);
            }
        }
        return keys;
    }

    /// A value that the key takes, other than its default.
    std::string sample_for(const Key& key) {
        for (const char* sample : {"true", "false", "0.5", "7", "sepia(1)", "DSI-1", "1,2,30,40",
                                   "cover", "bt709", "full"}) {
            try {
                change("app:absent", {{std::string(key.name), sample}});
                if (key.type.read(key.name, sample) != key.default_state()) {
                    return sample;
                }
            } catch (const Error&) {
                continue;
            }
        }
        throw std::logic_error(fmt::format("add a sample that \"{}\" takes", key.name));
    }

    KeyState shown(const Key& key, WindowId id = 1) const {
        return (key.fade ? key.fade : key.member).get(policy.look(id));
    }
};

TEST_F(EveryKey, HasAWholeRow) {
    for (const KeyTable* table : {&window_keys(), &output_keys()}) {
        for (const Key& key : *table) {
            SCOPED_TRACE(key.name);
            EXPECT_EQ(find_key(*table, key.name), &key);
            EXPECT_TRUE(key.help.ends_with('.'));
            EXPECT_EQ(static_cast<bool>(key.member), key.set_by != SetBy::Nobody);
            EXPECT_TRUE(key.member || key.shown == Shown::ByCompositor);
            EXPECT_TRUE(!key.animates || key.type.between);
            EXPECT_TRUE(key.replaces.empty() ||
                        key_named(*table, key.replaces).replaces == key.name);
            EXPECT_NO_THROW(key.type.show(key.default_state()));
        }
    }
}

TEST_F(EveryKey, HasTheDefaultOfItsMember) {
    for (const Key& key : window_keys()) {
        if (key.member.is_of<WindowLook>()) {
            EXPECT_EQ(key.member.get(policy.look(1)), key.member.get(WindowLook{})) << key.name;
        }
    }
}

TEST_F(EveryKey, MeansTheSameInTheFileAndInACallAndCanBeUnset) {
    for (const Key* key : keys_of_the_look()) {
        const std::string name(key->name);
        SCOPED_TRACE(name);
        const KeyState plain = shown(*key);
        const std::string sample = sample_for(*key);
        configure(fmt::format("[[window]]\napp-id = 'media'\n{} = '{}'", name, sample));
        change("app:map", {{name, sample}});
        EXPECT_NE(shown(*key), plain);
        EXPECT_EQ(shown(*key), shown(*key, 2));
        EXPECT_EQ(policy.record(1), policy.record(2));
        change("app:map", {{name, "unset"}});
        EXPECT_EQ(shown(*key), plain);
    }
}

TEST_F(EveryKey, ButSecureWhichOnlyTheFileCanLift) {
    change("app:map", {{"secure", "true"}});
    change("app:media", {{"secure", "unset"}});
    for (const char* target : {"app:map", "app:*", "window:1"}) {
        for (const char* lift : {"false", "unset"}) {
            EXPECT_TRUE(refused(ConfigureWindow{target, {{"secure", lift}}}, ErrorKind::Denied));
        }
    }
    EXPECT_TRUE(policy.look(1).secure);
    configure("window = [{ app-id = 'map', secure = false }, { app-id = 'late', secure = true }]");
    EXPECT_FALSE(policy.look(1).secure);
    change("app:late", {{"secure", "false"}});
    policy.put_window(4, {.app_id = "late"});
    EXPECT_TRUE(policy.look(4).secure);
}

TEST_F(EveryKey, TakesTimeAndIsReportedOnlyIfItAnimates) {
    for (const Key* key : keys_of_the_look()) {
        const std::string name(key->name);
        SCOPED_TRACE(name);
        change("app:map", {{name, sample_for(*key)}}, {std::chrono::seconds(2), "linear"});
        EXPECT_TRUE(policy.advance(now += std::chrono::seconds(1)).empty());
        const KeyState half_way = shown(*key);
        const std::vector<EndedTransition> ended = policy.advance(now += std::chrono::seconds(1));
        EXPECT_EQ(half_way != shown(*key), key->animates);
        ASSERT_EQ(ended.size(), key->animates ? 1U : 0U);
        EXPECT_TRUE(ended.empty() || ended[0].what == name);
        change("app:map", {{name, "unset"}});
    }
}

TEST_F(EveryKey, IsRefusedOnALockedWindowOnlyIfItIsGuarded) {
    configure("[[window]]\napp-id = 'map'\nlocked = true");
    for (const Key& key : window_keys()) {
        if (key.calls_set()) {
            const std::string name(key.name);
            // A locked window is protected already.
            const ConfigureWindow call{"app:map",
                                       {{name, name == "protected" ? "false" : sample_for(key)}}};
            EXPECT_EQ(static_cast<bool>(refused(call, ErrorKind::Denied, {name})), key.guarded)
                << name;
        }
    }
}

TEST_F(EveryKey, IsRefusedWhereItCannotBeSet) {
    for (const Key& key : window_keys()) {
        const std::string name(key.name);
        if (!key.calls_set()) {
            EXPECT_THROW(change("app:map", {{name, "1"}}), Error) << name;
        }
        if (!key.file_sets()) {
            EXPECT_TRUE(is_refused([&] { configure("[[window]]\n" + name + " = 1"); },
                                   ErrorKind::InvalidConfiguration, {"unknown key", name}));
        }
    }
}

TEST(AValueType, ThatIsAListReadsOneAsItsText) {
    const KeyTable keys{{.name = "sides", .type = {.read = to_text, .is_list = true}}};
    for (const char* toml : {"sides = [1, 2.5, '3px']", "sides = '1,2.5,3px'"}) {
        const Document document("a.toml", toml);
        std::vector<ChainUse> chains;
        KeyState read;
        TableReader::read(document, document.root(), "the top level", [&](TableReader& table) {
            read_keys(table, keys, chains,
                      [&](const Key&, const KeyState& state) { read = state; });
        });
        EXPECT_EQ(read, KeyState(std::string("1,2.5,3px")));
    }
}

} // namespace
} // namespace scrim
