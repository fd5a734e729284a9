#include "control/key.hpp"
#include "dbus/scrimctl/json.hpp"
#include "dbus/scrimctl/terminal.hpp"
#include "dbus/scrimctl/verbs.hpp"
#include "filters/base/error.hpp"
#include "filters/base/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace scrim::ctl {

namespace {

std::string size_of(const Json& item) {
    return cell(item, "width") + "x" + cell(item, "height");
}

std::string position_of(const Json& item) {
    return cell(item, "x") + "," + cell(item, "y");
}

std::string chain_in(const Json& item, const std::string& slot) {
    const std::string chain = cell(item, slot);
    return chain == "none" ? "" : chain;
}

Row window_row(const Json& window) {
    std::vector<std::string> states;
    if (!window.value("visible", true)) {
        states.emplace_back("hidden");
    }
    for (const char* key : {"focus", "protected", "locked", "fit"}) {
        if (window.value(key, false)) {
            states.emplace_back(key);
        }
    }
    std::vector<std::string> effects;
    for (const std::string& slot : names_of(window_keys(), &Key::is_slot)) {
        if (const std::string chain = chain_in(window, slot); !chain.empty()) {
            effects.push_back(fmt::format("{}: {}", slot, chain));
        }
    }
    const std::string layer = cell(window, "namespace");
    return {cell(window, "id"),
            layer.empty() ? cell(window, "app-id") : "layer:" + layer,
            cell(window, "output"),
            position_of(window),
            size_of(window),
            cell(window, "z"),
            cell(window, "opacity"),
            fmt::format("{}", fmt::join(states, ",")),
            fmt::format("{}", fmt::join(effects, "; ")),
            cell(window, "title")};
}

Row output_row(const Json& output) {
    return {cell(output, "name"),      cell(output, "enabled"),    cell(output, "mode"),
            cell(output, "transform"), cell(output, "scale"),      position_of(output),
            size_of(output),           chain_in(output, "content")};
}

void print_rows(const Json& items, Row heading, Row (*row_of)(const Json&)) {
    std::vector<Row> rows{std::move(heading)};
    for (const Json& item : items) {
        rows.push_back(row_of(item));
    }
    print_table(std::move(rows));
}

/// There are many figures and few outputs, so each output gets a column.
void print_stats(const Json& outputs) {
    std::vector<std::string> keys{"name", "frames", "passes", "pixels-shaded", "bytes-moved"};
    for (const Json& output : outputs) {
        for (const auto& item : output.items()) {
            if (std::ranges::find(keys, item.key()) == keys.end()) {
                keys.push_back(item.key());
            }
        }
    }
    std::vector<Row> rows;
    for (const std::string& key : keys) {
        Row& row = rows.emplace_back(Row{key == "name" ? "OUTPUT" : key});
        for (const Json& output : outputs) {
            row.push_back(cell(output, key));
        }
    }
    print_table(std::move(rows));
}

bool is_preset(const Json& filter) {
    return filter.value("kind", "") == "preset";
}

Row filter_row(const Json& filter) {
    return {cell(filter, "name"),
            is_preset(filter) ? "a preset for " + cell(filter, "chain") : cell(filter, "about")};
}

Row parameter_row(const Json& parameter) {
    std::string values;
    if (parameter.contains("choices")) {
        values = fmt::format("{}", fmt::join(parameter["choices"].get<Row>(), "|"));
    } else if (parameter.contains("min") && cell(parameter, "type") != "angle") {
        values = cell(parameter, "min") + " to " + cell(parameter, "max");
    }
    return {cell(parameter, "name"), cell(parameter, "type"),
            parameter.value("default", "(required)"), values, cell(parameter, "about")};
}

void print_filter(const Json& filter) {
    const Row summary = filter_row(filter);
    print_lines(summary[0] + ": " + summary[1]);
    if (is_preset(filter)) {
        return;
    }
    if (const Row places = filter.value("only-on", Row{}); !places.empty()) {
        print_lines(fmt::format("Only on: {}", fmt::join(places, ", ")));
    }
    if (const std::string example = cell(filter, "example"); !example.empty()) {
        print_lines("Example: " + example);
    }
    if (const Json parameters = filter.value("parameters", Json::array()); !parameters.empty()) {
        print_lines("\n");
        print_rows(parameters, {"PARAMETER", "TYPE", "DEFAULT", "VALUES", "ABOUT"}, parameter_row);
    }
}

Json filters_and_presets(const Command& command) {
    std::optional<bus::Connection> connection;
    try {
        if (command.configuration.empty()) {
            connection.emplace(find_service(command.bus));
        }
    } catch (const Error&) {
        if (command.bus) { // The user asked for that compositor's.
            throw;
        }
    }
    const auto local = [&] {
        const Catalogue catalogue = local_catalogue(command);
        return std::tuple(bus::describe_filters(catalogue), bus::describe_presets(catalogue));
    };
    const auto [filters, presets] = connection ? Client(*connection).ListFilters() : local();
    Json all = to_json(filters);
    for (const auto& [name, chain] : presets) {
        all.push_back({{"name", name}, {"kind", "preset"}, {"chain", chain}});
    }
    return all;
}

Json named(const Json& filters, const std::string& name) {
    std::vector<std::string> names;
    Json found;
    // Presets come last. As in a chain, a bare name means the preset if there is one.
    for (const Json& filter : filters) {
        if (names.emplace_back(cell(filter, "name")) == name) {
            found = filter;
        }
    }
    if (!found.is_null()) {
        return found;
    }
    throw Error(ErrorKind::NotFound, fmt::format("no filter or preset is named \"{}\"{}", name,
                                                 suggestion(name, names)));
}

} // namespace

void list_windows(Client& client, const Command& command) {
    const Json windows = to_json(client.ListWindows());
    if (command.json) {
        print_json(windows);
        return;
    }
    print_rows(windows,
               {"ID", "APP", "OUTPUT", "AT", "SIZE", "Z", "OPACITY", "STATE", "EFFECTS", "TITLE"},
               window_row);
}

void list_outputs(Client& client, const Command& command) {
    const Json outputs = to_json(client.ListOutputs());
    if (command.json) {
        print_json(outputs);
        return;
    }
    print_rows(outputs, {"NAME", "ON", "MODE", "TRANSFORM", "SCALE", "AT", "SIZE", "CONTENT"},
               output_row);
}

void list_stats(Client& client, const Command& command) {
    const Json stats = to_json(client.GetStats());
    if (command.json) {
        print_json(stats);
        return;
    }
    print_stats(stats);
}

void list_filters(const Command& command) {
    Json filters = filters_and_presets(command);
    if (!command.name.empty()) {
        filters = Json::array({named(filters, command.name)});
    }
    if (command.json) {
        print_json(filters);
    } else if (command.name.empty()) {
        print_rows(filters, {"NAME", "ABOUT"}, filter_row);
    } else {
        print_filter(filters[0]);
    }
}

} // namespace scrim::ctl
