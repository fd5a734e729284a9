#include "config/settings_reader.hpp"

#include "config/input_reader.hpp"
#include "config/key_reader.hpp"
#include "config/table_reader.hpp"
#include "control/value_formats.hpp"

#include <fmt/format.h>

namespace scrim {
namespace {

constexpr int format_version = 1;
constexpr std::size_t most_window_rules = 1024;

ChainText chain_text(const TableReader& table, const TomlNode& node) {
    return {to_text(node.key, table.scalar(node)), table.document().where(node.position)};
}

void read_version(TableReader& root) {
    root.node("version", [&](const TomlNode& node) {
        const int version = to_whole(node.key, root.scalar(node), {1, 1e6});
        if (version > format_version) {
            root.document().refuse(
                node.position,
                fmt::format("the file is of version {}, and this scrim reads only version {}",
                            version, format_version));
        }
    });
}

void read_presets(TableReader& table, UncheckedSettings& read) {
    for (const TomlNode& preset : table.self().children) {
        table.node(preset.key, [&](const TomlNode& node) {
            read.settings.presets[node.key] = chain_text(table, node);
            read.presets.push_back(&node);
        });
    }
}

void read_output(TableReader& table, UncheckedSettings& read) {
    OutputRule& rule = read.settings.outputs.emplace_back();
    read_keys(table, output_keys(), read.chains,
              [&](const Key& key, const KeyState& state) { key.member.put(rule, state); });
}

void read_window(TableReader& table, UncheckedSettings& read) {
    const Document& document = table.document();
    if (read.settings.windows.size() == most_window_rules) {
        document.refuse(table.self().position,
                        fmt::format("there are more than {} [[window]] tables", most_window_rules));
    }
    WindowRule& rule = read.settings.windows.emplace_back();
    read_keys(table, window_keys(), read.chains, [&](const Key& key, const KeyState& state) {
        if (key.member.is_of<WindowRule>()) {
            key.member.put(rule, state);
        } else {
            rule.keys[&key] = state;
        }
    });
    check_patterns(table, rule);
}

void read_permission(TableReader& table, std::string_view key, std::optional<Permission>& result) {
    table.node(key, [&](const TomlNode& node) {
        Permission permission;
        if (node.kind == TomlNode::Kind::List) {
            for (const TomlNode& user : node.children) {
                permission.users.push_back(to_user(key, table.scalar(user)));
            }
        } else {
            // Not to_bool: 1 could be meant as a uid, and must not let everyone in.
            const Scalar& value = table.scalar(node);
            const auto* text = std::get_if<std::string>(&value);
            const std::string word = text != nullptr ? folded(*text) : "";
            if (word == "trusted") {
                permission.trusted = true;
            } else if (std::holds_alternative<bool>(value) || word == "true" || word == "false") {
                permission.everyone = to_bool(key, value);
            } else {
                refuse_value(key, R"(true, false, "trusted" or a list of users such as ["root"])",
                             value);
            }
        }
        result = std::move(permission);
    });
}

void read_permissions(TableReader& table, Permissions& allow) {
    read_permission(table, "capture", allow.capture);
    read_permission(table, "output-management", allow.output_management);
    read_permission(table, "virtual-input", allow.virtual_input);
    read_permission(table, "layer-shell", allow.layer_shell);
    read_permission(table, "window-list", allow.window_list);
    read_permission(table, "security-context", allow.security_context);
}

void read_render(TableReader& table, UncheckedSettings& read) {
    RenderSettings& render = read.settings.render;
    table.node("warps", [&](const TomlNode& node) {
        const std::size_t way = to_choice(node.key, table.scalar(node), {"auto", "mesh", "pixel"});
        if (way != 0) {
            render.mesh_warps = way == 1;
        }
    });
    table.value("texture-memory", render.texture_memory_mb, to_whole, NumberRange{1, 16384, "MB"});
    table.value("direct-scan-out", render.direct_scan_out, to_bool);
    table.value("planes", render.planes, to_bool);
    table.node("background-effect", [&](const TomlNode& node) {
        render.background_effect = chain_text(table, node);
        read.chains.push_back({&node, Place::Backdrop});
    });
}

void read_autostart(TableReader& table, AutostartEntry& entry) {
    std::vector<std::string>& command = entry.command;
    table.node("command", [&](const TomlNode& node) {
        if (node.kind == TomlNode::Kind::List) {
            for (const TomlNode& word : node.children) {
                command.push_back(to_text(node.key, table.scalar(word)));
            }
        }
        if (command.empty() || command.front().empty()) {
            table.document().refuse(node.position,
                                    R"("command" must be a list of a program and its arguments, )"
                                    R"(such as ["foot", "--fullscreen"])");
        }
    });
    table.value("restart", entry.restart, to_bool);
    table.require("command");
}

} // namespace

UncheckedSettings read_settings(const Document& document) {
    UncheckedSettings read;
    Settings& settings = read.settings;
    TableReader::read(document, document.root(), "the top level", [&](TableReader& root) {
        // First, so that a later format is not reported by its unknown keys.
        read_version(root);
        root.table("presets", [&](TableReader& table) { read_presets(table, read); });
        root.tables("output", [&](TableReader& table) { read_output(table, read); });
        root.tables("window", [&](TableReader& table) { read_window(table, read); });
        read_input(root, settings);
        root.table("allow", [&](TableReader& table) { read_permissions(table, settings.allow); });
        root.table("render", [&](TableReader& table) { read_render(table, read); });
        root.tables("autostart", [&](TableReader& table) {
            read_autostart(table, settings.autostart.emplace_back());
        });
    });
    return read;
}

} // namespace scrim
