#include <nlohmann/json.hpp>

#include "case/case.hpp"
#include "case/input/options.hpp"

namespace vane {
namespace {

nlohmann::json deciding_settings(const std::string& resolved) {
    nlohmann::json settings = nlohmann::json::parse(resolved, nullptr, false);
    if (!settings.is_object()) return {};
    for (const char* key : {"title", "slow", "data", "variants", "stage"}) settings.erase(key);
    for (const char* group : {"measure", "curve"}) {
        for (nlohmann::json& measure : settings[group]) {
            for (const std::string& key : input::expectation_keys) measure.erase(key);
            for (const std::string& key : input::citation_keys) measure.erase(key);
        }
    }
    return settings;
}

}  // namespace

bool decide_alike(const std::string& resolved, const std::string& other) {
    return deciding_settings(resolved) == deciding_settings(other);
}

std::vector<std::filesystem::path> files_named_in(const std::string& resolved) {
    std::vector<std::filesystem::path> files;
    for (const nlohmann::json& value : deciding_settings(resolved).flatten()) {
        if (value.is_string() && value.get<std::string>().starts_with('/'))
            files.emplace_back(value.get<std::string>());
    }
    return files;
}

}  // namespace vane
