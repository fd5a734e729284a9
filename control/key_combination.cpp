#include "control/key_combination.hpp"

#include "control/scalar.hpp"
#include "filters/base/error.hpp"
#include "filters/chain/scanner.hpp"

#include <fmt/format.h>
#include <linux/input-event-codes.h>
#include <xkbcommon/xkbcommon.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

namespace scrim {
namespace {

constexpr std::size_t longest_combination = 128;

struct ModifierName {
    std::string_view name;
    unsigned bit;
};

constexpr std::array modifier_names{
    ModifierName{"ctrl", KeyCombination::ctrl},   ModifierName{"control", KeyCombination::ctrl},
    ModifierName{"alt", KeyCombination::alt},     ModifierName{"shift", KeyCombination::shift},
    ModifierName{"super", KeyCombination::super}, ModifierName{"logo", KeyCombination::super},
    ModifierName{"meta", KeyCombination::super},
};

std::string_view without_blanks(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

[[noreturn]] void refuse_combination(std::string_view text, const std::string& cause) {
    throw Error(ErrorKind::InvalidArgument,
                fmt::format("{} is not a key: {}", in_quotes(text), cause));
}

xkb_keysym_t keysym_named(const std::string& name) {
    // A sign stands for itself, where XKB would want "question".
    if (name.size() == 1 && name[0] > ' ' && name[0] <= '~') {
        return static_cast<xkb_keysym_t>(name[0]);
    }
    if (name.find('\0') != std::string::npos) {
        return XKB_KEY_NoSymbol;
    }
    const xkb_keysym_t exact = xkb_keysym_from_name(name.c_str(), XKB_KEYSYM_NO_FLAGS);
    return exact != XKB_KEY_NoSymbol
               ? exact
               : xkb_keysym_from_name(name.c_str(), XKB_KEYSYM_CASE_INSENSITIVE);
}

/// 0 if it is none.
std::uint32_t input_code_in(std::string_view digits) {
    const bool is_hex = digits.starts_with("0x");
    digits.remove_prefix(is_hex ? 2 : 0);
    std::uint32_t code = 0;
    const char* const start = std::to_address(digits.begin());
    const char* const end = start + digits.size();
    return std::from_chars(start, end, code, is_hex ? 16 : 10).ptr == end && code <= KEY_MAX ? code
                                                                                             : 0;
}

} // namespace

KeyCombination KeyCombination::parse(std::string_view text) {
    if (text.size() > longest_combination) {
        throw Error(ErrorKind::LimitExceeded,
                    fmt::format("a key's name may have {} bytes", longest_combination));
    }
    KeyCombination combination;
    std::string_view rest = without_blanks(text);
    // From 1, so that the last "+" of "Ctrl++" is the key.
    for (std::size_t plus = 0; (plus = rest.find('+', 1)) != std::string_view::npos;) {
        const std::string word = folded(rest.substr(0, plus));
        const auto* const known = std::ranges::find(modifier_names, word, &ModifierName::name);
        if (known == modifier_names.end()) {
            refuse_combination(text, R"(only Ctrl, Alt, Shift and Super can stand before a "+")");
        }
        combination.modifiers |= known->bit;
        rest = without_blanks(rest.substr(plus + 1));
    }
    constexpr std::string_view by_code = "code:";
    if (const std::string word = folded(rest); word.starts_with(by_code)) {
        combination.code = input_code_in(without_blanks(word.substr(by_code.size())));
        if (combination.code == 0) {
            refuse_combination(text, fmt::format("a code is a number from 1 to {}", KEY_MAX));
        }
        return combination;
    }
    const std::string name(rest);
    combination.keysym = xkb_keysym_to_lower(keysym_named(name));
    if (combination.keysym == XKB_KEY_NoSymbol) {
        refuse_combination(
            text,
            keysym_named("XF86" + name) != XKB_KEY_NoSymbol
                ? fmt::format("did you mean {}?", in_quotes("XF86" + name))
                : R"(give an XKB name such as "Escape" or "XF86HomePage", or a Linux input code )"
                  R"(such as "code:352")");
    }
    return combination;
}

} // namespace scrim
