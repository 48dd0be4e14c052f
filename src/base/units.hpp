#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// These functions reject bad text with a message that gives the cause; the caller adds the location.
namespace vane {

enum class Dimension {
    none,
    length,
    area,
    speed,
    temperature,
    pressure,
    density,
    viscosity,
    mass_flow,
    heat_flux,
    gas_constant,
    kinematic_viscosity,
    specific_energy,
    frequency,
    dissipation,
    time,
    angle,  ///< in degrees if no unit is given
};

struct Unit {
    double scale = 1;
    double zero = 0;  ///< the offset of the unit's zero from absolute zero, in this unit

    double to_si(double value) const { return (value + zero) * scale; }
};

std::string dimension_name(Dimension dimension);

/// The units of a dimension. The first is the default, for a number without a unit.
std::vector<std::string> unit_names(Dimension dimension);

Unit find_unit(std::string_view name, Dimension dimension);

/// The size in metres of a length unit, named in any letter case. Empty for any other name; never throws.
std::optional<double> metres_in(std::string_view name);

/// Converts a number with a unit, such as "175 mph", to SI. A number without a unit is returned unchanged.
double parse_quantity(std::string_view text, Dimension dimension);

/// Seconds, from "2h", "90 min", "1h30m", "01:30:00", "1-12:00:00" or a plain number.
double parse_duration(std::string_view text);

}  // namespace vane
