#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "kernels/math/vec.hpp"

// Nozzle positions, and the radial profile of a nozzle's jet.
namespace vane {

struct NozzleLocation {
    std::string origin;  ///< "case.toml:12: jets.air" or "nozzles.csv:7", for messages
    Vec3 position{};
    std::optional<int> row;
    std::optional<int> column;
    std::optional<double> mass_flow;  ///< of water
};

/// Reads a table with a row per nozzle: any of x, y and z, and optionally row, column, mass_flow and on.
std::vector<NozzleLocation> read_nozzle_map(const std::filesystem::path& path);

/// A round jet along x, at some distance from its nozzle.
struct RadialProfile {
    std::string source;
    double distance = 0;
    std::vector<double> radii;  ///< ascending
    /// Always u; and any of v, density, flux and the columns of an inlet's profile.
    std::map<std::string, std::vector<double>> columns;

    /// Linear between the radii, and constant beyond them.
    double at(const std::vector<double>& column, double radius) const;
};

/// The radius is the column r or y, and the distance is x.
RadialProfile read_radial_profile(const std::filesystem::path& path);

/// A set of identical jets along x, embedded in the flow.
struct JetsSettings {
    std::string origin;
    std::vector<NozzleLocation> places;
    RadialProfile profile;
    double radius = 0;     ///< the profile is used up to this radius
    double mass_flow = 0;  ///< through each nozzle, without entrainment
};

}  // namespace vane
