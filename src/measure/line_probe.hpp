#pragma once

#include <span>
#include <vector>

#include "case/requests.hpp"
#include "solver/domain.hpp"
#include "solver/mesh.hpp"

namespace vane {

/// Samples fields at the points of a line. All ranks make each call together.
class LineProbe {
public:
    /// Leaves out the points that lie outside the grid, and rejects a line that has no others.
    LineProbe(const Domain& domain, const Plane& plane, const LineSettings& line);

    const std::vector<Vec3>& points() const { return points_; }
    /// The indices at which `sample` needs a field.
    std::vector<Index> sources() const;
    /// Interpolates between a point's cell and its nearer neighbour along each axis, exactly for a linear
    /// field.
    std::vector<double> sample(std::span<const double> field) const;

private:
    struct Interpolation {
        std::size_t point;
        Index cell;
        Vec<3, Index> neighbour;
        Vec3 weight;
    };

    Communicator world_;
    std::vector<Vec3> points_;
    std::vector<Interpolation> own_;
};

}  // namespace vane
