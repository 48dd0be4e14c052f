#include "case/input/option.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"

namespace vane::input {
namespace {

bool applies(const Option& option, const Options& options) {
    const Words& only = option.rules.only;
    return only.empty() || std::count(only.begin(), only.end(), options.front().current().text) > 0;
}

Words keys_of(const Options& options, bool applicable_only) {
    Words keys;
    for (const Option& option : options) {
        if (!applicable_only || applies(option, options)) keys.push_back(option.key);
    }
    return keys;
}

void check_rules(const Value& table, const Value& given, const Rules& rules) {
    for (const std::string& key : rules.excludes) {
        if (const Value* other = table.find(key)) {
            given.refuse("give either {} or {} ({}), not both", given.key, key, other->origin);
        }
    }
    for (const std::string& key : rules.needs) {
        if (!table.find(key)) given.refuse("needs '{}' beside it", key);
    }
}

}  // namespace

void read_options(const Value& table, const Options& options) {
    if (table.type != Value::Type::table) table.refuse("expected a table of keys, not {}", table.spelled());
    const Option& selector = options.front();
    const Value* selected = table.find(selector.key);
    if (selected) selector.read(*selected);

    const Words known = keys_of(options, false);
    const Words usable = keys_of(options, selected || !selector.rules.required);
    for (const Value& given : table.items) {
        if (std::count(usable.begin(), usable.end(), given.key) > 0) continue;
        if (std::count(known.begin(), known.end(), given.key) == 0) {
            given.refuse("unknown key; did you mean '{}'?", nearest(given.key, usable));
        }
        given.refuse("does not apply with {} = {}, whose keys are {}", selector.key,
                     selector.current().spelled(), fmt::join(usable.begin() + 1, usable.end(), ", "));
    }

    for (const Option& option : options) {
        if (!applies(option, options)) continue;
        if (const Value* given = table.find(option.key)) {
            check_rules(table, *given, option.rules);
            option.read(*given);
        } else if (option.rules.required) {
            table.refuse("'{}' is missing ({})", option.key, option.accepts);
        }
    }
}

Value current_values(const Options& options) {
    Value table;
    for (const Option& option : options) {
        Value value = applies(option, options) ? option.current() : Value{};
        if (value.type != Value::Type::none) table.set(option.key, std::move(value));
    }
    return table;
}

}  // namespace vane::input
