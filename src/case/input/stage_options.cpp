#include "case/input/stage_options.hpp"

#include <algorithm>
#include <cmath>

#include "case/input/section.hpp"

namespace vane::input {
namespace {

// Until the stage has run, its measures are 1 and its files have no path, so that the case can be checked.
void take_from_stage(Value& value, const Stage& stage, const std::string& wanted,
                     const StageResults& results) {
    const auto result = results.find(stage.name);
    if (std::ranges::count(stage.input->measures, wanted, &MeasureSettings::name) > 0) {
        value.type = Value::Type::number;
        value.number = result == results.end() ? 1 : result->second.measures.at(wanted);
        if (!std::isfinite(value.number))
            value.refuse("stage '{}' found no value of '{}'", stage.name, wanted);
    } else if (result == results.end()) {
        value.pending = true;
    } else {
        value.text = (result->second.folder / wanted).string();
    }
}

void take_from_stages(Value& value, const std::vector<Stage>& stages, const StageResults& results) {
    for (Value& item : value.items) take_from_stages(item, stages, results);
    if (value.type != Value::Type::text) return;
    for (const Stage& stage : stages) {
        const std::string prefix = "@" + stage.name + "/";
        if ((value.text + "/").starts_with(prefix))
            return take_from_stage(value, stage,
                                   value.text.substr(std::min(prefix.size(), value.text.size())), results);
    }
}

}  // namespace

Options stage_options(StageInput& s) {
    return {
        {"case", s.path, file(), "The stage's case file, or its folder.", {.required = true}},
        {"set", s.overrides, list_of(text()), "Overrides for the stage, each a KEY=VALUE as for `--set`."},
    };
}

std::vector<Stage> read_stages(Value& document, const StageResults& results, const StageLoader& load) {
    std::vector<Stage> stages;
    if (const Value* given = document.find("stage")) {
        for (Value group = section().read(*given); Value & table : named_tables(group)) {
            const auto input = read_section<StageInput>(table, stage_options);
            // A stage's settings are compared between runs, so they must not depend on the working folder.
            const std::filesystem::path path = std::filesystem::canonical(input.path);
            stages.push_back({table.key, std::make_shared<Case>(load(path, input.overrides))});
        }
    }
    for (Value& item : document.items) {
        if (item.key != "stage" && item.key != "title") take_from_stages(item, stages, results);
    }
    return stages;
}

}  // namespace vane::input
