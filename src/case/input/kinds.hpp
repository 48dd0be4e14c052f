#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/function.hpp"
#include "base/units.hpp"
#include "case/input/value.hpp"
#include "kernels/math/vec.hpp"

namespace vane::input {

struct Range {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
    bool above_low = false;  ///< whether `low` itself is excluded
};

struct Option;

/// The JSON Schema constraints on a value. An empty member allows anything.
struct ValueSchema {
    std::vector<std::string> types;
    std::vector<std::string> choices;
    std::optional<Range> range;
    std::shared_ptr<const ValueSchema> item;  ///< of a list
    std::array<std::size_t, 2> length{};      ///< a list's minimum and maximum size; 0 for no bound
    Function<std::vector<Option>()> keys;     ///< of a table
};

/// What an option accepts: its description, how it is read and checked, and how it is written back.
template <class T>
struct Kind {
    std::string name;
    Function<T(const Value&)> read;
    Function<Value(const T&)> write;
    ValueSchema form;
};

inline constexpr Range positive{.low = 0, .above_low = true};

Kind<double> number(Range range = {});
/// A plain number is SI; a string carries a unit.
Kind<double> quantity(Dimension dimension, Range range = {});
/// Given in degrees, held in radians.
Kind<double> angle(Range range = {});
Kind<double> duration();
Kind<int> whole(int low, int high = std::numeric_limits<int>::max());
/// Counted from 1 in the file and from 0 in the code.
Kind<int> ordinal();
Kind<bool> flag();
Kind<std::string> text();
/// The path of a file that exists, made relative to the working folder.
Kind<std::string> file();
/// Two or three components; the third is otherwise 0.
Kind<Vec3> vector_of(const Kind<double>& component);
/// A vector, scaled to unit length.
Kind<Vec3> direction();
/// A sub-table, kept unparsed so that its own options can read it later.
Kind<Value> section();

std::string quoted_list(const std::vector<std::string>& names);
std::size_t find_choice(const Value& value, const std::vector<std::string>& names);

template <class T>
Kind<T> choice(const std::vector<std::pair<std::string, T>>& choices) {
    std::vector<std::string> names;
    names.reserve(choices.size());
    for (const auto& one : choices) names.push_back(one.first);
    return {quoted_list(names),
            [=](const Value& value) { return choices[find_choice(value, names)].second; },
            [=](const T& chosen) {
                for (const auto& one : choices) {
                    if (one.second == chosen) return text_value(one.first);
                }
                return Value{};
            },
            {.choices = names}};
}

Kind<std::string> one_of(const std::vector<std::string>& names);
/// The index of a name in `names`. `thing` and `things` are the singular and plural for messages.
Kind<int> name_among(const std::vector<std::string>& names, const std::string& thing,
                     const std::string& things);

/// A list of one or more items. A single table counts as a list of one.
template <class T>
Kind<std::vector<T>> list_of(const Kind<T>& item) {
    return {"list, each " + item.name,
            [=](const Value& value) {
                if (value.type == Value::Type::table) return std::vector<T>{item.read(value)};
                if (value.items.empty())
                    value.refuse("expected a list with entries, not {}", value.spelled());
                std::vector<T> list;
                list.reserve(value.items.size());
                for (const Value& entry : value.items) list.push_back(item.read(entry));
                return list;
            },
            [=](const std::vector<T>& list) {
                Value value{.type = list.empty() ? Value::Type::none : Value::Type::list};
                for (const T& entry : list) value.items.push_back(item.write(entry));
                return value;
            },
            {.types = {"array", "object"},
             .item = std::make_shared<ValueSchema>(item.form),
             .length = {1, 0},
             .keys = item.form.keys}};
}

template <std::size_t N, class T>
Kind<std::array<T, N>> array_of(const Kind<T>& item) {
    return {fmt::format("list of {}, each {}", N, item.name),
            [=](const Value& value) {
                if (value.type != Value::Type::list || value.items.size() != N) {
                    value.refuse("expected a list of {} entries, not {}", N, value.spelled());
                }
                std::array<T, N> array{};
                for (std::size_t n = 0; n < N; ++n) array[n] = item.read(value.items[n]);
                return array;
            },
            [=](const std::array<T, N>& array) {
                return list_of(item).write({array.begin(), array.end()});
            },
            {.types = {"array"}, .item = std::make_shared<ValueSchema>(item.form), .length = {N, N}}};
}

inline Kind<double> absolute(Dimension dimension) {
    return quantity(dimension, positive);
}

inline Kind<Vec3> position() {
    return vector_of(quantity(Dimension::length));
}

template <class T>
Kind<std::array<T, 2>> interval(const Kind<T>& end) {
    const Kind<std::array<T, 2>> ends = array_of<2>(end);
    return {ends.name,
            [=](const Value& value) {
                const auto [a, b] = ends.read(value);
                if (a == b) value.refuse("{} is empty; give two different ends", value.spelled());
                return std::array{std::min(a, b), std::max(a, b)};
            },
            ends.write, ends.form};
}

}  // namespace vane::input
