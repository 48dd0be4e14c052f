#include "case/input/kinds.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/text.hpp"

namespace vane::input {
namespace {

/// "above 0", "from -1 to 1"; empty if any number will do.
std::string range_text(const Range& range) {
    if (std::isinf(range.low)) return {};
    if (std::isinf(range.high))
        return fmt::format("{} {}", range.above_low ? "above" : "at least", range.low);
    return range.above_low ? fmt::format("above {} and at most {}", range.low, range.high)
                           : fmt::format("from {} to {}", range.low, range.high);
}

std::string with_range(const std::string& name, const Range& range) {
    return std::isinf(range.low) ? name : name + " " + range_text(range);
}

double read_number(const Value& value, Dimension dimension, const Range& range) {
    if (value.pending) value.refuse("{} is no measure of that stage", value.spelled());
    double result = value.number;
    if (value.type == Value::Type::text && (dimension != Dimension::none || value.bare)) {
        result = value.with_origin([&] { return parse_quantity(value.text, dimension); });
    } else if (value.type != Value::Type::number) {
        value.refuse("expected a number, not {}", value.spelled());
    }
    if (!std::isfinite(result)) value.refuse("must be finite, not {}", value.spelled());
    if (result < range.low || result > range.high || (range.above_low && result == range.low)) {
        const std::string unit = dimension == Dimension::none ? "" : " " + unit_names(dimension).front();
        value.refuse("must be {}{}, not {}", range_text(range), unit, value.spelled());
    }
    return result;
}

ValueSchema form_of_number(Dimension dimension, const Range& range) {
    ValueSchema form{.types = {"number"}, .range = range};
    if (dimension != Dimension::none) form.types.emplace_back("string");
    return form;
}

std::string read_text(const Value& value) {
    if (value.type != Value::Type::text && !value.bare) {
        value.refuse("expected text in quotes, not {}", value.spelled());
    }
    return value.text;
}

Value text_or_nothing(const std::string& words) {
    return words.empty() ? Value{} : text_value(words);
}

}  // namespace

Kind<double> number(Range range) {
    return quantity(Dimension::none, range);
}

Kind<double> quantity(Dimension dimension, Range range) {
    return {with_range(dimension_name(dimension), range),
            [=](const Value& value) { return read_number(value, dimension, range); }, number_value,
            form_of_number(dimension, range)};
}

Kind<double> angle(Range range) {
    constexpr double degree = std::numbers::pi / 180;
    return {with_range("angle", range),
            [=](const Value& value) { return degree * read_number(value, Dimension::angle, range); },
            // Rounded, so that 30 does not come back as 29.999999999999996.
            [](double radians) { return number_value(std::round(radians / degree * 1e12) / 1e12); },
            form_of_number(Dimension::angle, range)};
}

Kind<double> duration() {
    return {"duration",
            [](const Value& value) {
                if (value.type != Value::Type::text) return read_number(value, Dimension::time, positive);
                return value.with_origin([&] { return parse_duration(value.text); });
            },
            number_value, form_of_number(Dimension::time, positive)};
}

Kind<int> whole(int low, int high) {
    const Range range{static_cast<double>(low), static_cast<double>(high)};
    return {with_range("whole number", high == std::numeric_limits<int>::max() ? Range{range.low} : range),
            [=](const Value& value) {
                const double count = read_number(value, Dimension::none, range);
                if (count != std::round(count)) value.refuse("must be a whole number, not {}", count);
                return static_cast<int>(count);
            },
            number_value,
            {.types = {"integer"}, .range = range}};
}

Kind<int> ordinal() {
    const Kind<int> count = whole(1);
    return {count.name, [=](const Value& value) { return count.read(value) - 1; },
            [](int index) { return number_value(index + 1); }, count.form};
}

Kind<bool> flag() {
    return {"true or false",
            [](const Value& value) {
                if (value.type != Value::Type::flag)
                    value.refuse("expected true or false, not {}", value.spelled());
                return value.flag;
            },
            [](bool on) { return Value{.type = Value::Type::flag, .flag = on}; },
            {.types = {"boolean"}}};
}

Kind<std::string> text() {
    return {"text", read_text, text_or_nothing, {.types = {"string"}}};
}

Kind<int> name_among(const std::vector<std::string>& names, const std::string& thing,
                     const std::string& things) {
    return {thing + " name",
            [=](const Value& value) {
                if (names.empty()) value.refuse("the case has no {}", things);
                return static_cast<int>(find_choice(value, names));
            },
            [=](int index) { return names.empty() ? Value{} : text_value(names[index]); }, text().form};
}

Kind<std::string> file() {
    return {"path",
            [](const Value& value) {
                if (value.pending) return std::string();
                const std::filesystem::path given = read_text(value), beside = value.folder / given;
                if (given.empty()) value.refuse("the path is empty");
                std::error_code ignored;
                if (std::filesystem::exists(beside, ignored)) return beside.string();
                // A shell completes paths from the working folder.
                if (value.bare && std::filesystem::exists(given, ignored)) return given.string();
                value.refuse("there is no file {}", beside.string());
            },
            // So that the settings do not depend on the working folder.
            [](const std::string& path) {
                return path.empty()
                           ? Value{}
                           : text_value(std::filesystem::weakly_canonical(std::filesystem::absolute(path)));
            },
            text().form};
}

Kind<Vec3> vector_of(const Kind<double>& component) {
    return {component.name + " vector",
            [=](const Value& value) {
                const int size = static_cast<int>(value.items.size());
                if (value.type != Value::Type::list || size < 2 || size > 3) {
                    value.refuse("expected [x, y] or [x, y, z], not {}", value.spelled());
                }
                Vec3 result{};
                for (int a = 0; a < size; ++a) result[a] = component.read(value.items[a]);
                return result;
            },
            [=](const Vec3& v) {
                return list_of(component).write({v[0], v[1], v[2]});
            },
            {.types = {"array"}, .item = std::make_shared<ValueSchema>(component.form), .length = {2, 3}}};
}

Kind<Vec3> direction() {
    const Kind<Vec3> plain = vector_of(number());
    return {"vector",
            [=](const Value& value) {
                const Vec3 along = plain.read(value);
                if (!std::isnormal(norm(along))) value.refuse("{} points nowhere", value.spelled());
                return (1 / norm(along)) * along;
            },
            plain.write, plain.form};
}

Kind<Value> section() {
    return {"table",
            [](const Value& value) {
                if (value.type != Value::Type::table) {
                    value.refuse("expected a table, [{}], not {}", value.path, value.spelled());
                }
                return value;
            },
            [](const Value& value) { return value.items.empty() ? Value{} : value; },
            {.types = {"object"}}};
}

std::string quoted_list(const std::vector<std::string>& names) {
    return fmt::format("\"{}\"", fmt::join(names, "\", \""));
}

std::size_t find_choice(const Value& value, const std::vector<std::string>& names) {
    const std::string word = read_text(value);
    auto found = std::ranges::find(names, word);
    if (found == names.end() && std::ranges::count(names, lowercase(word), lowercase) == 1)
        found = std::ranges::find(names, lowercase(word), lowercase);
    if (found == names.end()) {
        value.refuse("\"{}\" is not one of {}; did you mean \"{}\"?", word, quoted_list(names),
                     nearest(word, names));
    }
    return found - names.begin();
}

Kind<std::string> one_of(const std::vector<std::string>& names) {
    return {quoted_list(names),
            [=](const Value& value) { return names[find_choice(value, names)]; },
            text_or_nothing,
            {.choices = names}};
}

}  // namespace vane::input
