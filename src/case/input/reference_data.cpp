#include "case/input/reference_data.hpp"

#include <fmt/ranges.h>

#include <cstdlib>

namespace vane::input {
namespace {

constexpr std::string_view data_prefix = "@data/";

void locate_under(const char* folder, Value& value, std::vector<std::string>& absent) {
    for (Value& item : value.items) locate_under(folder, item, absent);
    if (value.type != Value::Type::text || value.pending || !value.text.starts_with(data_prefix)) return;
    const std::string name = value.text.substr(data_prefix.size());
    std::error_code ignored;
    value.text = std::filesystem::absolute(std::filesystem::path(folder) / name, ignored).string();
    value.pending = *folder == 0 || !std::filesystem::exists(value.text, ignored);
    if (value.pending) absent.push_back(name);
}

}  // namespace

std::string locate_reference_data(Value& document) {
    const char* given = std::getenv("VANE_REFERENCE_DATA");
    const char* folder = given ? given : "";
    std::vector<std::string> needed, optional;
    for (Value& item : document.items) {
        if (item.type == Value::Type::table)
            locate_under(folder, item, item.key == "curve" ? optional : needed);
    }
    if (needed.empty()) return {};
    const Value* advice = document.find("data");
    return fmt::format("it needs {} in the folder that VANE_REFERENCE_DATA names, {}{}",
                       fmt::join(needed, " and "), *folder == 0 ? "and that is not set" : folder,
                       advice ? ". " + advice->text : "");
}

}  // namespace vane::input
