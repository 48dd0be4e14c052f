#include "base/units.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"

namespace vane {
namespace {

struct UnitFamily {
    Dimension dimension;
    std::string name;
    std::vector<std::pair<std::string, Unit>> units;
};

const std::vector<UnitFamily>& unit_families() {
    // Exact by definition, but for the conventional heads of mercury and water.
    constexpr double inch = 0.0254, foot = 12 * inch, pound = 0.45359237, gravity = 9.80665;
    constexpr double lbf = pound * gravity, slug = lbf / foot, btu = 1055.05585262, rankine = 5.0 / 9;
    constexpr double ft2 = foot * foot, ft3 = ft2 * foot, psi = lbf / (inch * inch), mercury = 13595.1;
    // clang-format off
    static const std::vector<UnitFamily> families{
        {Dimension::none, "number", {}},
        {Dimension::length, "length", {{"m", {1}}, {"km", {1e3}}, {"cm", {1e-2}}, {"mm", {1e-3}}, {"um", {1e-6}},
            {"in", {inch}}, {"ft", {foot}}}},
        {Dimension::area, "area", {{"m2", {1}}, {"cm2", {1e-4}}, {"mm2", {1e-6}}, {"in2", {inch * inch}},
            {"ft2", {ft2}}}},
        {Dimension::speed, "speed", {{"m/s", {1}}, {"cm/s", {1e-2}}, {"mm/s", {1e-3}}, {"km/h", {1 / 3.6}},
            {"ft/s", {foot}}, {"mph", {5280 * foot / 3600}}, {"kt", {1852.0 / 3600}}}},
        {Dimension::temperature, "temperature", {{"K", {1}}, {"R", {rankine}}, {"C", {1, 273.15}},
            {"F", {rankine, 459.67}}}},
        {Dimension::pressure, "pressure", {{"Pa", {1}}, {"hPa", {1e2}}, {"kPa", {1e3}}, {"MPa", {1e6}},
            {"bar", {1e5}}, {"mbar", {1e2}}, {"atm", {101325}}, {"psi", {psi}}, {"psia", {psi}},
            {"psf", {lbf / ft2}}, {"mmHg", {mercury * gravity * 1e-3}}, {"inHg", {mercury * gravity * inch}}}},
        {Dimension::density, "density", {{"kg/m3", {1}}, {"g/cm3", {1e3}}, {"g/m3", {1e-3}}, {"lb/ft3", {pound / ft3}},
            {"slug/ft3", {slug / ft3}}}},
        {Dimension::viscosity, "dynamic viscosity", {{"Pa s", {1}}, {"kg/(m s)", {1}}, {"mPa s", {1e-3}},
            {"uPa s", {1e-6}}, {"cP", {1e-3}}, {"lb/(ft s)", {pound / foot}}, {"slug/(ft s)", {slug / foot}}}},
        {Dimension::mass_flow, "mass flow", {{"kg/s", {1}}, {"g/s", {1e-3}}, {"kg/min", {1.0 / 60}},
            {"kg/h", {1.0 / 3600}}, {"lb/s", {pound}}, {"lb/min", {pound / 60}}, {"lb/h", {pound / 3600}},
            {"slug/s", {slug}}}},
        {Dimension::heat_flux, "heat flux", {{"W/m2", {1}}, {"kW/m2", {1e3}}, {"W/cm2", {1e4}},
            {"Btu/(h ft2)", {btu / (3600 * ft2)}}, {"Btu/(s ft2)", {btu / ft2}}}},
        {Dimension::gas_constant, "gas constant", {{"J/(kg K)", {1}}, {"kJ/(kg K)", {1e3}}}},
        {Dimension::kinematic_viscosity, "kinematic viscosity", {{"m2/s", {1}}, {"ft2/s", {ft2}}}},
        {Dimension::specific_energy, "specific energy", {{"m2/s2", {1}}, {"J/kg", {1}}, {"ft2/s2", {ft2}}}},
        {Dimension::frequency, "frequency", {{"1/s", {1}}}},
        {Dimension::dissipation, "dissipation rate", {{"m2/s3", {1}}, {"ft2/s3", {ft2}}}},
        {Dimension::time, "time", {{"s", {1}}, {"ms", {1e-3}}, {"min", {60}}, {"h", {3600}}, {"d", {86400}}}},
        {Dimension::angle, "angle", {{"deg", {1}}, {"rad", {180 / std::numbers::pi}}}},
    };
    // clang-format on
    return families;
}

const UnitFamily& family_of(Dimension dimension) {
    return *std::find_if(unit_families().begin(), unit_families().end(),
                         [&](const UnitFamily& family) { return family.dimension == dimension; });
}

/// The symbol of a length unit that is spelled out: "Metres" gives "m". Other names are returned unchanged.
std::string_view symbol_for(std::string_view name) {
    const std::string word = lowercase(trim(name));
    if (word == "inches") return "in";
    if (word == "feet") return "ft";
    for (const auto& [stem, symbol] : {std::pair{"met", "m"}, {"centimet", "cm"}, {"millimet", "mm"}}) {
        for (const char* end : {"er", "ers", "re", "res"}) {
            if (word == std::string(stem) + end) return symbol;
        }
    }
    return name;
}

/// One spelling for "kg/m^3" and "kg/m³", "Pa*s" and "Pa s", "°C" and "C". Case counts: mPa is not MPa.
std::string plain_spelling(std::string_view name) {
    constexpr std::pair<std::string_view, std::string_view> spellings[] = {
        {"°", "deg"},  {"µ", "u"},    {"μ", "u"},    {"²", "2"},    {"³", "3"},    {"·", ""}, {"\u00A0", ""},
        {" ", ""},     {"^", ""},     {"*", ""},     {".", ""},     {"(", ""},     {")", ""}, {"lbm", "lb"},
        {"degK", "K"}, {"degR", "R"}, {"degC", "C"}, {"degF", "F"}, {"inch", "in"}};
    std::string plain(symbol_for(name));
    for (const auto& [from, to] : spellings) {
        for (auto at = plain.find(from); at != std::string::npos; at = plain.find(from, at + to.size())) {
            plain.replace(at, from.size(), to);
        }
    }
    return plain;
}

std::optional<Unit> unit_in(const UnitFamily& family, std::string_view name) {
    const std::string wanted = plain_spelling(name);
    for (const auto& [known, unit] : family.units) {
        if (plain_spelling(known) == wanted) return unit;
    }
    return {};
}

/// Takes a finite number, and the blanks round it, off the front of `text`.
std::optional<double> take_number(std::string_view& text) {
    text = trim(text);
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || !std::isfinite(value)) return {};
    text = trim(text.substr(end - text.data()));
    return value;
}

/// Rewrites 1.5D3 as 1.5e3. Not for durations, in which d means days.
std::string without_fortran_exponent(std::string_view text) {
    std::string plain(trim(text));
    const std::size_t at = plain.find_first_not_of("+-0123456789.");
    if (at > 0 && at < plain.size() && (plain[at] == 'd' || plain[at] == 'D') &&
        plain.find_first_of("+-0123456789", at) == at + 1)
        plain[at] = 'e';
    return plain;
}

/// Slurm's [days-]hours:minutes:seconds.
std::optional<double> clock_seconds(std::string_view text) {
    double total = 0;
    for (const auto& [mark, seconds] : {std::pair{'-', 86400}, {':', 3600}, {':', 60}}) {
        if (mark == '-' && text.find(mark) == std::string_view::npos) continue;
        const std::optional<double> count = take_number(text);
        if (!count || *count < 0 || !text.starts_with(mark)) return {};
        text.remove_prefix(1);
        total += *count * seconds;
    }
    const std::optional<double> seconds = take_number(text);
    if (!seconds || *seconds < 0 || !text.empty()) return {};
    return total + *seconds;
}

/// A sum of terms such as "1h" and "30 minutes".
std::optional<double> spelled_seconds(std::string_view text) {
    constexpr std::pair<std::string_view, double> words[] = {
        {"ms", 1e-3},   {"s", 1},    {"sec", 1},   {"second", 1},  {"m", 60},    {"min", 60},
        {"minute", 60}, {"h", 3600}, {"hr", 3600}, {"hour", 3600}, {"d", 86400}, {"day", 86400}};
    double total = 0;
    for (bool first = true; !text.empty(); first = false) {
        const std::optional<double> count = take_number(text);
        if (!count || *count < 0) return {};
        if (first && text.empty()) return count;
        std::string word = lowercase(text.substr(0, text.find_first_of("0123456789. ")));
        text.remove_prefix(word.size());
        if (word.size() > 2 && word.ends_with('s')) word.pop_back();
        const auto* known =
            std::find_if(std::begin(words), std::end(words), [&](const auto& w) { return w.first == word; });
        if (known == std::end(words)) return {};
        total += *count * known->second;
    }
    return total;
}

}  // namespace

std::string dimension_name(Dimension dimension) {
    return family_of(dimension).name;
}

std::vector<std::string> unit_names(Dimension dimension) {
    std::vector<std::string> names;
    for (const auto& unit : family_of(dimension).units) names.push_back(unit.first);
    return names;
}

Unit find_unit(std::string_view name, Dimension dimension) {
    if (const std::optional<Unit> unit = unit_in(family_of(dimension), name)) return *unit;
    if (dimension == Dimension::none) reject("expected a plain number, without '{}'", name);
    const std::string advice = fmt::format("the units of {} are {}", dimension_name(dimension),
                                           fmt::join(unit_names(dimension), ", "));
    for (const UnitFamily& other : unit_families()) {
        if (unit_in(other, name)) reject("'{}' is a unit of {}; {}", name, other.name, advice);
    }
    reject("unknown unit '{}'; {}", name, advice);
}

std::optional<double> metres_in(std::string_view name) {
    const std::optional<Unit> unit = unit_in(family_of(Dimension::length), lowercase(trim(name)));
    return unit ? std::optional(unit->scale) : std::nullopt;
}

double parse_quantity(std::string_view text, Dimension dimension) {
    const std::string plain = without_fortran_exponent(text);
    std::string_view unit = plain;
    const std::optional<double> number = take_number(unit);
    if (!number) reject("'{}' is not a number", text);
    if (unit.starts_with(',')) reject("'{}' has a comma; write numbers as in 1234.5", text);
    return unit.empty() ? *number : find_unit(unit, dimension).to_si(*number);
}

double parse_duration(std::string_view text) {
    const bool clock = text.find(':') != std::string_view::npos;
    const std::optional<double> seconds = clock ? clock_seconds(trim(text)) : spelled_seconds(trim(text));
    if (!seconds || *seconds <= 0 || !std::isfinite(*seconds)) {
        reject("'{}' is not a positive duration such as 2h, 90 min, 1h30m, 01:30:00 or 5400 (seconds)", text);
    }
    return *seconds;
}

}  // namespace vane
