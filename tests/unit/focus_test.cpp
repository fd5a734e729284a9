#include "compositor/shell/focus.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace scrim {
namespace {

/// Windows as the desktop would hand them over. Ids count from 1.
class Keyboard : public testing::Test {
protected:
    static constexpr Focus::Id nobody = 0;

    /// On top of those with its z.
    Focus::Id open(FocusCandidate window = {}) {
        window.id = ++last_id;
        stack.insert(std::ranges::upper_bound(stack, window.z, {}, &FocusCandidate::z), window);
        focus.update(stack);
        return window.id;
    }
    void close(Focus::Id id) {
        std::erase_if(stack, [&](const FocusCandidate& window) { return window.id == id; });
    }
    FocusCandidate& window(Focus::Id id) {
        return *std::ranges::find(stack, id, &FocusCandidate::id);
    }
    Focus::Id holder() {
        focus.update(stack);
        return focus.holder().value_or(nobody);
    }
    void choose(Focus::Id id) {
        ASSERT_TRUE(focus.give(id));
        focus.update(stack);
    }

    std::vector<FocusCandidate> stack;
    Focus focus;
    Focus::Id last_id = 0;
    int second_output = 0;
};

TEST_F(Keyboard, StaysWhereItIsWhileNothingChanges) {
    const auto first = open();
    open();
    open({.z = 5});
    choose(first);
    EXPECT_EQ(holder(), first);
}

TEST_F(Keyboard, GoesToANewWindowUnlessItsHolderHasAHigherZ) {
    open();
    const auto second = open();
    EXPECT_EQ(holder(), second);
    const auto high = open({.z = 1});
    open();
    EXPECT_EQ(holder(), high);
}

TEST_F(Keyboard, GoesToTheTopmostOfSeveralNewWindows) {
    const auto low = open({.shown = false});
    const auto middle = open({.shown = false});
    open();
    window(low).shown = window(middle).shown = true;
    EXPECT_EQ(holder(), middle);
}

TEST_F(Keyboard, IsKeptByAnOverlayOnlyOnceThatIsChosenOrTypedInto) {
    const auto overlay = open({.z = 100, .is_overlay = true});
    const auto app = open();
    EXPECT_EQ(holder(), app);
    choose(overlay);
    open();
    EXPECT_EQ(holder(), overlay);

    const auto search = open({.z = 200, .is_overlay = true});
    focus.note_typing();
    open();
    EXPECT_EQ(holder(), search);
}

TEST_F(Keyboard, ReturnsToTheWindowsThatHadItInTurn) {
    const auto map = open();
    const auto media = open();
    open({.z = 100});
    choose(media);
    choose(map);
    close(open({.z = 10}));
    EXPECT_EQ(holder(), map);
    window(map).shown = false;
    EXPECT_EQ(holder(), media);
}

TEST_F(Keyboard, PassesToTheTopmostThatTakesItIfNoneHadIt) {
    const auto high = open({.z = 9});
    const auto low = open();
    const auto middle = open();
    open({.shown = false});
    open({.takes_focus = false});
    open({.takes_input = false});
    close(high);
    EXPECT_EQ(holder(), middle);
    window(middle).takes_focus = false;
    EXPECT_EQ(holder(), low);
    window(low).shown = false;
    EXPECT_EQ(holder(), nobody);
}

TEST_F(Keyboard, IsKeptByALockedWindowWhichNeverGetsItUnasked) {
    const auto locked = open({.locked = true});
    EXPECT_EQ(holder(), nobody);
    const auto app = open();
    open({.locked = true});
    EXPECT_EQ(holder(), app);
    choose(locked);
    EXPECT_EQ(holder(), locked);
}

TEST_F(Keyboard, IsKeptByAWindowThatHoldsItFromThoseUnderItOnly) {
    const auto lock = open({.z = 5, .holds_focus = true, .is_overlay = true});
    const auto under = open();
    EXPECT_EQ(holder(), lock);
    choose(under);
    EXPECT_EQ(holder(), lock);
    const auto above = open({.z = 6});
    EXPECT_EQ(holder(), above);
    window(lock).shown = false;
    choose(under);
    EXPECT_EQ(holder(), under);
}

TEST_F(Keyboard, CanBeGivenUp) {
    const auto app = open();
    const auto overlay = open({.z = 100});
    focus.give_up(overlay);
    EXPECT_EQ(holder(), app);
    close(open());
    EXPECT_EQ(holder(), app);
    focus.give_up(app);
    EXPECT_EQ(holder(), nobody);
    EXPECT_EQ(holder(), nobody);
    choose(app);
    close(app);
    EXPECT_EQ(holder(), overlay) << "no other window is left";
}

TEST_F(Keyboard, StaysAboveAModalOnItsOutputAndReturnsAfterIt) {
    const auto elsewhere = open({.output = &second_output});
    const auto app = open();
    const auto dialog = open({.z = 10, .modal = true});
    const auto late = open();
    const auto above = open({.z = 20, .takes_focus = false});
    EXPECT_EQ(holder(), dialog);
    EXPECT_FALSE(focus.give(app));
    EXPECT_TRUE(focus.is_barred(app) && focus.is_barred(late));
    EXPECT_FALSE(focus.is_barred(dialog) || focus.is_barred(above) || focus.is_barred(elsewhere));
    close(dialog);
    EXPECT_EQ(holder(), app);
}

TEST_F(Keyboard, GoesToAWindowThatBecomesModalOverItsHolderEvenIfThatIsLocked) {
    open({.output = &second_output});
    open();
    const auto warning = open({.z = 10, .locked = true});
    window(warning).modal = true;
    EXPECT_EQ(holder(), warning);
}

TEST_F(Keyboard, GoesToNobodyUnderAModalThatTakesNoInput) {
    const auto app = open();
    const auto shield = open({.takes_input = false, .modal = true});
    EXPECT_EQ(holder(), nobody);
    window(shield).shown = false;
    EXPECT_EQ(holder(), app);
}

TEST_F(Keyboard, KeepsToItsRulesWhateverHappens) {
    std::mt19937 random(17);
    const auto one_in = [&](unsigned count) { return random() % count == 0; };
    const auto is_under_modal = [&](const FocusCandidate& which) {
        return std::ranges::any_of(stack, [&](const FocusCandidate& other) {
            return &other > &which && other.shown && other.modal && other.output == which.output;
        });
    };
    const auto may_have_it = [&](const FocusCandidate& which) {
        return which.shown && which.takes_focus && which.takes_input && !is_under_modal(which);
    };
    bool some_gave_up = false;
    for (int step = 0; step < 20000; ++step) {
        SCOPED_TRACE(step);
        if (stack.size() < 2 || (stack.size() < 7 && one_in(5))) {
            open({.output = one_in(3) ? &second_output : nullptr,
                  .z = static_cast<int>(random() % 3),
                  .takes_input = !one_in(6),
                  .takes_focus = !one_in(6),
                  .holds_focus = one_in(12),
                  .modal = one_in(5),
                  .locked = one_in(8),
                  .is_overlay = one_in(2)});
        }
        FocusCandidate& some = stack[random() % stack.size()];
        switch (random() % 6) {
        case 0:
            close(some.id);
            break;
        case 1:
            some.shown = !some.shown;
            break;
        case 2:
            (one_in(2) ? some.modal : some.takes_input) = one_in(2);
            break;
        case 3:
            ASSERT_EQ(focus.give(some.id), may_have_it(some));
            break;
        case 4:
            if (some_gave_up = step >= 10000; some_gave_up) {
                focus.give_up(some.id);
                ASSERT_NE(holder(), some.id);
            }
            break;
        default:
            if (const auto before = holder(); before != nobody) {
                close(open({.output = window(before).output, .z = 3, .modal = one_in(2)}));
                ASSERT_EQ(holder(), before) << "after a dialog";
            }
        }
        const auto now = holder();
        ASSERT_EQ(holder(), now);
        ASSERT_TRUE(now == nobody || may_have_it(window(now)));
        for (const FocusCandidate& each : stack) {
            ASSERT_EQ(focus.is_barred(each.id), is_under_modal(each) || !each.takes_input);
            ASSERT_FALSE(now == nobody && may_have_it(each) && !each.locked && !some_gave_up);
        }
    }
}

} // namespace
} // namespace scrim
