#include "tests/support/rows.hpp"

#include <nlohmann/json.hpp>

namespace scrim::test {
namespace {

template <typename Type>
Type value_of(const Row& row, const std::string& key) {
    const auto found = row.values.find(key);
    if (found == row.values.end() || !std::holds_alternative<Type>(found->second)) {
        throw std::runtime_error("the JSON has no \"" + key + "\" of the type expected");
    }
    return std::get<Type>(found->second);
}

} // namespace

bool Row::flag(const std::string& key) const {
    return value_of<bool>(*this, key);
}

double Row::number(const std::string& key) const {
    return value_of<double>(*this, key);
}

std::int64_t Row::integer(const std::string& key) const {
    return static_cast<std::int64_t>(number(key));
}

std::string Row::text(const std::string& key) const {
    return value_of<std::string>(*this, key);
}

Box Row::box() const {
    const auto whole = [&](const char* key) { return static_cast<int>(number(key)); };
    return {whole("x"), whole("y"), whole("width"), whole("height")};
}

std::vector<Row> parse_rows(const std::string& json) {
    using Json = nlohmann::json;
    const Json document = Json::parse(json);
    std::vector<Row> rows;
    for (const Json& object : document.get_ref<const Json::array_t&>()) {
        auto& values = rows.emplace_back().values;
        for (const auto& [key, value] : object.get_ref<const Json::object_t&>()) {
            if (value.is_boolean()) {
                values[key] = value.get<bool>();
            } else if (value.is_number()) {
                values[key] = value.get<double>();
            } else {
                values[key] = value.is_string() ? value.get<std::string>() : value.dump();
            }
        }
    }
    return rows;
}

} // namespace scrim::test
