#include "study/sweep_plan.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/output_files.hpp"
#include "base/text.hpp"
#include "run/setup.hpp"

namespace vane {
namespace {

std::vector<std::string> split_values(std::string_view list) {
    std::vector<std::string> values(1);
    int depth = 0;
    char quote = 0;
    for (const char letter : list) {
        if (quote != 0) {
            if (letter == quote) quote = 0;
        } else if (letter == '"' || letter == '\'') {
            quote = letter;
        } else if (letter == '[' || letter == '{' || letter == ']' || letter == '}') {
            depth += letter == '[' || letter == '{' ? 1 : -1;
        } else if (letter == ',' && depth == 0) {
            values.emplace_back();
            continue;
        }
        values.back() += letter;
    }
    for (std::string& value : values) value = std::string(trim(value));
    return values;
}

}  // namespace

std::vector<SweptKey> read_swept_keys(const std::vector<std::string>& arguments) {
    constexpr std::size_t most_points = 10000;
    std::vector<SweptKey> keys;
    std::size_t points = 1;
    for (const std::string& argument : arguments) {
        const std::size_t equals = argument.find('=');
        if (equals == std::string::npos)
            reject("--vary {}: expected KEY=VALUES, as in reference.alpha=0,4,8", argument);
        const SweptKey swept{std::string(trim(argument.substr(0, equals))),
                             split_values(argument.substr(equals + 1))};
        if (std::ranges::count(keys, swept.key, &SweptKey::key) > 0)
            reject("--vary: {} is given twice", swept.key);
        for (const std::string& value : swept.values) {
            if (value.empty()) reject("--vary {}: a value is empty", argument);
            if (std::ranges::count(swept.values, value) > 1)
                reject("--vary {}: {} is given twice", argument, value);
        }
        points *= swept.values.size();
        if (points > most_points) reject("--vary: that makes more than {} points", most_points);
        keys.push_back(swept);
    }
    return keys;
}

std::vector<SweepPoint> plan_sweep(const std::filesystem::path& path,
                                   const std::vector<std::string>& overrides,
                                   const std::vector<SweptKey>& keys, const std::filesystem::path& output) {
    std::vector<SweepPoint> points(1);
    for (const SweptKey& swept : keys) {
        std::vector<SweepPoint> more;
        for (const SweepPoint& point : points) {
            for (const std::string& value : swept.values) more.emplace_back(point).values.push_back(value);
        }
        points = std::move(more);
    }
    std::vector<std::string> names;
    for (SweepPoint& point : points) {
        std::vector<std::string> settings = overrides;
        for (std::size_t k = 0; k < keys.size(); ++k) settings.push_back(keys[k].key + "=" + point.values[k]);
        point.input = load_case_on_all_ranks(path, settings);
        names.push_back(fmt::format("{}", fmt::join(std::span(settings).last(keys.size()), ",")));
    }
    names = safe_file_names(names);
    const std::filesystem::path root = output.empty() ? points[0].input.path.parent_path() / "sweep" : output;
    for (std::size_t p = 0; p < points.size(); ++p) points[p].folder = root / names[p];
    return points;
}

}  // namespace vane
