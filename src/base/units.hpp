#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// These functions reject bad text with a message that gives the cause; the caller adds the place.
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
    angle,  ///< whose plain numbers are degrees
};

struct Unit {
    double scale = 1;
    double zero = 0;  ///< how far the unit's zero lies above absolute zero, in the unit

    double to_si(double value) const { return (value + zero) * scale; }
};

std::string dimension_name(Dimension dimension);

/// The units of a dimension, beginning with that of a plain number.
std::vector<std::string> unit_names(Dimension dimension);

Unit find_unit(std::string_view name, Dimension dimension);

/// Empty unless the name, in any letter case, is that of a length. It rejects nothing.
std::optional<double> metres_in(std::string_view name);

/// A number and its unit, "175 mph", in SI. A number alone is SI already.
double parse_quantity(std::string_view text, Dimension dimension);

/// Seconds, from "2h", "90 min", "1h30m", "01:30:00", "1-12:00:00" or a plain number.
double parse_duration(std::string_view text);

}  // namespace vane
