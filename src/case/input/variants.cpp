#include "case/input/variants.hpp"

#include "case/input/measure_options.hpp"
#include "case/input/options.hpp"
#include "case/input/section.hpp"

namespace vane::input {
namespace {

void merge_into(Value& table, const Value& changes) {
    for (const Value& change : changes.items) {
        const auto own = std::ranges::find(table.items, change.key, &Value::key);
        if (own == table.items.end()) {
            table.items.push_back(change);
        } else if (own->type == Value::Type::table && change.type == Value::Type::table &&
                   !change.items.empty()) {
            merge_into(*own, change);
        } else if (change.type == Value::Type::table && change.items.empty()) {
            table.items.erase(own);
        } else {
            *own = change;
        }
    }
}

/// Expected values hold only for one model on one grid, so a variant drops them. Experimental values stay.
void forget_expectations(Value& document) {
    for (Value& group : document.items) {
        if (group.key != "measure" && group.key != "curve") continue;
        for (Value& measure : group.items) {
            std::erase_if(measure.items, [&](const Value& item) {
                return std::ranges::count(expectation_keys, item.key) > 0 ||
                       (group.key == "measure" && (item.key == "source" || item.key == "kind"));
            });
        }
    }
}

}  // namespace

void apply_variant(Value& document, const Value& overridden) {
    const Value* given = overridden.find("variants");
    Value variants = given ? section().read(*given) : Value{};
    Words names;
    for (const Value& variant : named_tables(variants)) names.push_back(variant.key);
    if (const Value* chosen = overridden.find("variant");
        chosen != nullptr && !text().read(*chosen).empty()) {
        if (names.empty()) chosen->refuse("the case has no [variants.NAME]");
        forget_expectations(document);
        merge_into(document, variants.items[find_choice(*chosen, names)]);
    }
    for (Value& group : document.items) {
        if (group.key != "variants") continue;
        for (Value& variant : group.items) variant.items.clear();
    }
}

}  // namespace vane::input
