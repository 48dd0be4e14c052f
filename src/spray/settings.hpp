#pragma once

#include <array>
#include <memory>

#include "case/nozzles.hpp"
#include "case/requests.hpp"
#include "kernels/spray/choices.hpp"

// What a case file says about droplets, checked and in SI. Vectors are in the axes of the user's grid.
namespace vane {

/// How the liquid's volume is spread over the diameters.
struct DropletSizes {
    double diameter = 0;           ///< the only one, or Rosin and Rammler's
    std::optional<double> spread;  ///< their exponent
    std::optional<int> bins;       ///< of equal volume
    /// Or ascending diameters, each with the share of the volume up to and including it.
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
    std::optional<Vec3> velocity;  ///< unset for the air's
    double radius = 0;
    double cone_angle = 0;
    Vec3 diagonal{};  ///< of a sheet, from the nozzle's position
    RadialProfile profile;
};

struct Nozzle : NozzlePlace {
    std::shared_ptr<const NozzleKind> kind;

    /// The water that one droplet stands for, per time.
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
