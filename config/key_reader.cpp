#include "config/key_reader.hpp"

#include "filters/base/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace scrim {
namespace {

Scalar value_for(const Key& key, const TableReader& table, const TomlNode& node) {
    if (!key.type.is_list || node.kind != TomlNode::Kind::List) {
        return table.scalar(node);
    }
    std::vector<std::string> parts;
    parts.reserve(node.children.size());
    for (const TomlNode& part : node.children) {
        parts.push_back(std::visit([](const auto& held) { return fmt::format("{}", held); },
                                   table.scalar(part)));
    }
    return fmt::format("{}", fmt::join(parts, ","));
}

bool has_key(const TomlNode& table, std::string_view name) {
    return std::ranges::find(table.children, name, &TomlNode::key) != table.children.end();
}

} // namespace

void read_keys(TableReader& table, const KeyTable& keys, std::vector<ChainUse>& chains,
               const std::function<void(const Key&, const KeyState&)>& use) {
    for (const Key& key : keys) {
        if (!key.file_sets()) {
            continue;
        }
        table.node(key.name, [&](const TomlNode& node) {
            if (!key.replaces.empty() && has_key(table.self(), key.replaces)) {
                throw Error(ErrorKind::InvalidArgument,
                            fmt::format(R"(give "{}" or "{}", not both)", key.name, key.replaces));
            }
            KeyState state = key.type.read(key.name, value_for(key, table, node));
            if (auto* chain = std::get_if<ChainText>(&state)) {
                chain->origin = table.document().where(node.position);
                chains.push_back({&node, key.type.place});
            }
            use(key, state);
        });
    }
}

void check_patterns(const TableReader& table, const WindowRule& rule) {
    if (const std::string_view objection = rule.objection(); !objection.empty()) {
        table.document().refuse(table.self().position,
                                fmt::format("this rule can never match: {}", objection));
    }
}

} // namespace scrim
