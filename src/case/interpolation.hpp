#pragma once

#include <functional>
#include <vector>

#include "kernels/math/vec.hpp"

namespace vane {

/// Interpolation weights on data points. They are never negative, so no new extremum appears.
struct InterpolationStencil {
    struct Term {
        int index = 0;
        double weight = 0;
    };
    std::vector<Term> terms;
    /// The distance beyond the data, over the data's extent. A point outside takes the value at the edge.
    double outside = 0;
};

using Interpolator = std::function<InterpolationStencil(const Vec3& point)>;

/// Interpolates between two or more distinct points: linearly on a line, bilinearly in a tensor-product
/// table, and otherwise linearly in Delaunay triangles. A point off their line or plane is projected onto it.
/// Empty if the points fill a volume, or are too close to tell apart.
Interpolator make_interpolator(const std::vector<Vec3>& points);

}  // namespace vane
