#pragma once

#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "case/input/kinds.hpp"

namespace vane::input {

using Words = std::vector<std::string>;

/// Constraints between an option and the other keys of its table.
struct Rules {
    /// The values of the table's first option, such as a boundary's type, for which this option applies.
    /// Empty means all.
    Words only;
    bool required = false;
    Words excludes;
    Words needs;
    std::string otherwise;  ///< the default in words, where it is not the target's initial value
};

/// One key of a case file, bound to the variable that it sets. That variable's initial value is the default.
struct Option {
    template <class Target, class T>
    Option(std::string name, Target& target, const Kind<T>& kind, std::string meaning, Rules asks = {})
        : key(std::move(name)),
          accepts(kind.name),
          help(std::move(meaning)),
          rules(std::move(asks)),
          form(kind.form) {
        read = [&target, from = kind.read](const Value& value) { target = from(value); };
        current = [&target, to = kind.write] {
            if constexpr (std::is_same_v<Target, std::optional<T>>) {
                return target ? to(*target) : Value{};
            } else {
                return to(target);
            }
        };
    }

    std::string key;
    std::string accepts;
    std::string help;
    Rules rules;
    ValueSchema form;
    Function<void(const Value&)> read;
    Function<Value()> current;
};

using Options = std::vector<Option>;

inline Options operator+(Options some, const Options& more) {
    some.insert(some.end(), more.begin(), more.end());
    return some;
}

/// Sets the options' targets from a table. Rejects an unknown key, a bad value and a broken rule.
void read_options(const Value& table, const Options& options);

/// The present value of each option that applies and has one, as a table.
Value current_values(const Options& options);

/// Options bound to a default-constructed T, which they keep alive.
template <class T, class OptionsOf>
Options default_options(OptionsOf options_of) {
    const auto target = std::make_shared<T>();
    Options options = options_of(*target);
    for (Option& option : options) option.current = [target, current = option.current] { return current(); };
    return options;
}

/// A table that is read into a T by the options which `options_of(T&)` gives.
template <class T, class OptionsOf>
Kind<T> table_of(OptionsOf options_of) {
    return {"table",
            [=](const Value& value) {
                T target{};
                read_options(value, options_of(target));
                return target;
            },
            [=](T target) { return current_values(options_of(target)); },
            {.types = {"object"}, .keys = [=] { return default_options<T>(options_of); }}};
}

}  // namespace vane::input
