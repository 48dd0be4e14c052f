#pragma once

#include <array>
#include <memory>

#include "case/nozzles.hpp"
#include "case/requests.hpp"
#include "kernels/spray/choices.hpp"

// What a case file says about droplets, checked and in SI. Vectors are in the axes of the user's grid.
namespace vane {

/// The distribution of the liquid's volume over the diameters.
struct DropletSizes {
    double diameter = 0;           ///< the single diameter, or the Rosin-Rammler one
    std::optional<double> spread;  ///< the Rosin-Rammler exponent
    std::optional<int> bins;       ///< the number of size classes of equal volume
    /// A tabulated distribution instead: ascending diameters, each with its cumulative volume fraction.
    std::vector<std::array<double, 2>> table;
    bool is_stepped = true;  ///< whether only the table's own diameters occur

    /// The diameter below which this share of the volume lies.
    double quantile(double share) const;
};

/// A table of `diameter` with either `fraction` or `cumulative`.
DropletSizes read_sizes(const std::filesystem::path& path);

enum class NozzleShape { point, ring, disc, sheet, profile };

/// What the nozzles of one entry have in common.
struct NozzleKind {
    NozzleShape shape = NozzleShape::point;
    int droplets = 1000;
    DropletSizes sizes;
    std::optional<Vec3> velocity;  ///< unset for the local air velocity
    double radius = 0;
    double cone_angle = 0;
    Vec3 diagonal{};  ///< of a sheet, from the nozzle's position
    RadialProfile profile;
};

struct Nozzle : NozzleLocation {
    std::shared_ptr<const NozzleKind> kind;

    /// The mass flow that one parcel represents.
    double parcel_flow() const { return mass_flow.value_or(0) / kind->droplets; }
};

struct CollectorSettings {
    std::string name;
    std::string origin;
    int axis = 0;
    double position = 0;
    Ranges window;
    std::optional<double> bin;
    bool through = false;
};

struct ChoiceSettings {
    std::string origin;
    int plane = 0;
    std::optional<double> water_content;
    std::optional<int> count;
    double tolerance = 0.2;
};

struct SpraySettings {
    std::string origin;
    int seed = 1;
    Vec3 gravity{};
    double density = 1000;
    Dispersion dispersion = Dispersion::none;
    std::optional<double> max_time;
    bool coupling = false;
    int coupling_passes = 10;
    std::optional<double> start;
    std::optional<double> duration;
    std::vector<Nozzle> nozzles;  ///< each with its row, column and mass flow
    std::vector<CollectorSettings> planes;
    std::optional<ChoiceSettings> choice;
};

}  // namespace vane
