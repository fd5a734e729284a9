#include "config/input_reader.hpp"

#include "config/key_reader.hpp"
#include "control/value_formats.hpp"
#include "filters/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace scrim {
namespace {

constexpr std::size_t most_key_rules = 256;
constexpr std::size_t most_keys_in_a_rule = 256;

void read_keyboard(TableReader& table, KeyboardSettings& keyboard) {
    table.value("layout", keyboard.layout, to_text);
    table.value("variant", keyboard.variant, to_text);
    table.value("model", keyboard.model, to_text);
    table.value("options", keyboard.options, to_text);
    table.value("repeat-rate", keyboard.repeat_rate, to_whole, NumberRange{0, 1000, "Hz"});
    table.value("repeat-delay", keyboard.repeat_delay, to_whole, NumberRange{0, 10000, "ms"});
}

/// A single key will do for a list of one.
std::vector<KeyCombination> combinations_in(const TableReader& table, const TomlNode& node) {
    const std::span<const TomlNode> names =
        node.kind == TomlNode::Kind::List ? std::span(node.children) : std::span(&node, 1);
    if (names.empty() || names.size() > most_keys_in_a_rule) {
        table.document().refuse(
            node.position,
            fmt::format(
                R"("keys" takes from 1 to {} keys, such as ["XF86HomePage", "Ctrl+Escape"])",
                most_keys_in_a_rule));
    }
    std::vector<KeyCombination> combinations;
    for (const TomlNode& name : names) {
        const auto* text = std::get_if<std::string>(&table.scalar(name));
        if (text == nullptr) {
            table.document().refuse(name.position,
                                    R"(a key is text: "1" is that digit, and "code:1" is the key )"
                                    "with that Linux input code");
        }
        try {
            combinations.push_back(KeyCombination::parse(*text));
        } catch (const Error& error) {
            table.document().refuse(name.position, error.what());
        }
    }
    return combinations;
}

void read_key_rule(TableReader& table, std::vector<KeyRule>& rules) {
    if (rules.size() == most_key_rules) {
        table.document().refuse(
            table.self().position,
            fmt::format("there are more than {} [[key]] tables", most_key_rules));
    }
    KeyRule& rule = rules.emplace_back();
    table.node("keys", [&](const TomlNode& node) { rule.keys = combinations_in(table, node); });
    table.require("keys");
    std::vector<std::string> patterns;
    for (const Key& key : window_keys()) {
        if (key.member.is_of<WindowRule>()) {
            patterns.emplace_back(key.name);
            table.node(key.name, [&](const TomlNode& node) {
                key.member.put(rule.window, key.type.read(key.name, table.scalar(node)));
            });
        }
    }
    table.require_any(patterns);
    check_patterns(table, rule.window);
}

/// The six numbers, as a list, or as the text that udev's LIBINPUT_CALIBRATION_MATRIX has.
std::vector<Scalar> numbers_in(const TableReader& table, const TomlNode& node) {
    std::vector<Scalar> numbers;
    if (node.kind == TomlNode::Kind::List) {
        for (const TomlNode& number : node.children) {
            numbers.push_back(table.scalar(number));
        }
    } else if (const auto* text = std::get_if<std::string>(&table.scalar(node))) {
        constexpr const char* separators = " \t\n,";
        for (std::size_t start = 0, end = 0;
             (start = text->find_first_not_of(separators, end)) != std::string::npos;) {
            end = text->find_first_of(separators, start);
            numbers.emplace_back(text->substr(start, end - start));
        }
    }
    return numbers;
}

Calibration calibration_in(const TableReader& table, const TomlNode& node) {
    Calibration matrix{};
    const std::vector<Scalar> numbers = numbers_in(table, node);
    if (numbers.size() != matrix.size()) {
        table.document().refuse(node.position,
                                R"("calibration" takes six numbers, such as [1, 0, 0, 0, 1, 0])");
    }
    std::ranges::transform(numbers, matrix.begin(), [&](const Scalar& number) {
        return to_number(node.key, number, {-100, 100});
    });
    if (matrix[0] * matrix[4] == matrix[1] * matrix[3]) {
        table.document().refuse(node.position,
                                R"(this "calibration" puts every touch on one line)");
    }
    return matrix;
}

void read_touch(TableReader& table, TouchRule& rule) {
    table.value("device", rule.device, to_name);
    table.value("output", rule.output, to_name);
    table.node("calibration",
               [&](const TomlNode& node) { rule.calibration = calibration_in(table, node); });
    table.require_any({"output", "calibration"});
}

void read_pointer(TableReader& table, CursorMode& cursor) {
    table.node("cursor", [&](const TomlNode& node) {
        cursor = static_cast<CursorMode>(
            to_choice(node.key, table.scalar(node), {"auto", "never", "always"}));
    });
}

} // namespace

void read_input(TableReader& root, Settings& settings) {
    root.table("keyboard", [&](TableReader& table) { read_keyboard(table, settings.keyboard); });
    root.tables("key", [&](TableReader& table) { read_key_rule(table, settings.keys); });
    root.table("pointer", [&](TableReader& table) { read_pointer(table, settings.cursor); });
    root.tables("touch",
                [&](TableReader& table) { read_touch(table, settings.touch.emplace_back()); });
}

} // namespace scrim
