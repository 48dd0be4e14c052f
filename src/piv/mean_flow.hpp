// From measured vector maps to a mean flow (Glockner 2002, 7.8).
#pragma once

#include <span>

#include "piv/vector_map.hpp"

namespace vane {

/// Rejects each vector that differs from the mean of its eight neighbours by more than `threshold` times
/// their scatter plus 1/20 of the map's typical speed. Then replaces each rejected vector that has at least
/// three valid neighbours by their mean. Returns the number replaced.
int replace_outliers(VectorMap& map, double threshold);

struct MeanMap : VectorMap {
    std::vector<Vec<2>> rms;
    std::vector<int> counts;  ///< of the maps that are valid at each point
};

/// All maps must share one lattice.
MeanMap average_maps(std::span<const VectorMap> maps);

/// dv/dx - du/dy, by central differences where both neighbours are valid. NaN where neither is.
std::vector<double> vorticity_of(const VectorMap& map);

struct SpreadingRequest {
    Vec<2> separation;
    std::optional<double> end_x;      ///< unset for the map's downstream edge
    std::optional<double> precision;  ///< of the separation point; unset for the lattice's spacing
    double bias = 0;                  ///< of each coordinate, without the bias common to all four
};

/// Angles are in radians.
struct Spreading {
    Vec<2> end;
    double end_precision;  ///< half the range of the streamline's end height in the single maps
    double angle;
    double precision;
    double bias;

    double uncertainty() const { return std::hypot(precision, bias); }
};

/// Rejects a point outside the maps, and a streamline that leaves them.
Spreading measure_spreading(const VectorMap& mean, std::span<const VectorMap> maps,
                            const SpreadingRequest& request);

}  // namespace vane
