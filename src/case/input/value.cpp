#include "case/input/value.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>

namespace vane::input {
namespace {

nlohmann::ordered_json json_of(const Value& value) {
    using Json = nlohmann::ordered_json;
    Json json;
    switch (value.type) {
        case Value::Type::none:
            break;
        case Value::Type::flag:
            return value.flag;
        case Value::Type::number:
            if (value.number != std::round(value.number) || std::abs(value.number) > 1e15)
                return value.number;
            return static_cast<std::int64_t>(value.number);
        case Value::Type::text:
            return value.text;
        case Value::Type::list:
            json = Json::array();
            for (const Value& item : value.items) json.push_back(json_of(item));
            break;
        case Value::Type::table:
            json = Json::object();
            for (const Value& item : value.items) json[item.key] = json_of(item);
            break;
    }
    return json;
}

}  // namespace

const Value* Value::find(std::string_view name) const {
    const auto found =
        std::find_if(items.begin(), items.end(), [&](const Value& v) { return v.key == name; });
    return found == items.end() ? nullptr : &*found;
}

Value& Value::set(const std::string& name, Value member) {
    type = Type::table;
    member.key = name;
    for (Value& item : items) {
        if (item.key == name) return item = std::move(member);
    }
    return items.emplace_back(std::move(member));
}

std::string Value::spelled() const {
    if (type == Type::number) return fmt::format("{:.10g}", number);
    if (type == Type::table) return "a table";
    if (type != Type::list) return to_json(*this);
    std::vector<std::string> parts;
    for (const Value& item : items) parts.push_back(item.spelled());
    return fmt::format("[{}]", fmt::join(parts, ", "));
}

std::string to_json(const Value& value) {
    return json_of(value).dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

}  // namespace vane::input
