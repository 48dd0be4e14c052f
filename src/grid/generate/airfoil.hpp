#pragma once

#include "grid/generate/section.hpp"
#include "grid/generate/shape.hpp"

namespace vane {

/// Lengths are in chords.
struct AirfoilDesign {
    double farfield = 500;
    int surface_cells = 128;
    int wake_cells = 48;
    int normal_cells = 64;
    double wall_spacing = 8e-6;
    double leading_edge_spacing = 0.001;
    double trailing_edge_spacing = 0.004;
    int flap_cells = 128;
    int layer_cells = 40;  ///< across the inner C-grid round each element of a flapped airfoil
};

/// A C-grid whose wake cut continues the chord.
Shape make_shape(const AirfoilDesign& design, const Section& section);
/// The same with a slotted flap, whose nose lies under the trailing edge.
Shape make_shape(const AirfoilDesign& design, const Section& section, const Section& flap);

}  // namespace vane
