#include "dbus/scrimctl/json.hpp"

#include "dbus/values.hpp"

#include <fmt/format.h>

namespace scrim::ctl {

namespace {

Json json_of(const bus::Tree& tree) {
    if (tree.plain) {
        return std::visit([](const auto& held) { return Json(held); }, *tree.plain);
    }
    Json array = Json::array();
    for (const bus::Tree& child : tree.children) {
        array.push_back(json_of(child));
    }
    return array;
}

} // namespace

Json to_json(const bus::Dictionary& dictionary) {
    using Dictionaries = std::vector<bus::Dictionary>;
    Json object = Json::object();
    for (const auto& [key, value] : dictionary) {
        object[key] = value.containsValueOfType<Dictionaries>() ? to_json(value.get<Dictionaries>())
                                                                : json_of(bus::tree_of(value));
    }
    return object;
}

Json to_json(const std::vector<bus::Dictionary>& dictionaries) {
    Json array = Json::array();
    for (const bus::Dictionary& dictionary : dictionaries) {
        array.push_back(to_json(dictionary));
    }
    return array;
}

void print_json(const Json& json, int indent) {
    fmt::print("{}\n", json.dump(indent, ' ', true));
}

std::string cell(const Json& value) {
    if (value.is_string()) {
        return value.get<std::string>();
    }
    if (value.is_boolean()) {
        return value.get<bool>() ? "yes" : "no";
    }
    if (value.is_number_float()) {
        std::string text = fmt::format("{:.3f}", value.get<double>());
        text.erase(text.find_last_not_of('0') + 1);
        return text.ends_with('.') ? text.substr(0, text.size() - 1) : text;
    }
    return value.is_null() ? "" : value.dump();
}

std::string cell(const Json& object, const std::string& key) {
    return object.contains(key) ? cell(object[key]) : "";
}

} // namespace scrim::ctl
