#pragma once

#include "case/input/option.hpp"

namespace vane::input {

/// Reads a table, calls `resolve` to fill in derived values, and replaces the table by the resolved settings.
template <class Input, class OptionsOf, class Resolve>
Input read_section(Value& table, OptionsOf options_of, Resolve resolve) {
    Input input{};
    const Options options = options_of(input);
    if (table.type != Value::Type::none) read_options(table, options);
    resolve(input);
    table.items = current_values(options).items;
    table.type = Value::Type::table;
    return input;
}

template <class Input, class OptionsOf>
Input read_section(Value& table, OptionsOf options_of) {
    return read_section<Input>(table, options_of, [](Input&) {});
}

/// read_section for settings that record their table's name and origin.
template <class Input, class OptionsOf>
Input read_named(Value& table, OptionsOf options_of) {
    return read_section<Input>(table, options_of, [&](Input& input) {
        input.name = table.key;
        input.origin = table.origin;
    });
}

/// read_named for a plane normal to an axis. `Input::at` holds the x, y or z that was given.
template <class Input, class OptionsOf>
Input read_plane(Value& table, OptionsOf options_of) {
    auto plane = read_named<Input>(table, options_of);
    if (!plane.at[0] && !plane.at[1] && !plane.at[2]) table.refuse("give 'x', 'y' or 'z'");
    plane.axis = plane.at[0] ? 0 : (plane.at[1] ? 1 : 2);
    plane.position = plane.at[plane.axis].value_or(0);
    return plane;
}

inline std::vector<Value>& named_tables(Value& group) {
    for (const Value& entry : group.items) {
        if (entry.type != Value::Type::table)
            entry.refuse("keys go under a name, as in [{}.NAME]", group.key);
        if (entry.key.empty()) entry.refuse("the name is empty");
    }
    return group.items;
}

}  // namespace vane::input
