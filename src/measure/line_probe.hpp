#pragma once

#include <span>
#include <vector>

#include "case/requests.hpp"
#include "solver/domain.hpp"
#include "solver/mesh.hpp"

namespace vane {

/// The points from + n * step + r * across, numbered n + r * count. `across` lies along an axis in which
/// `step` is zero.
struct Lattice {
    Vec3 from;
    Vec3 step;
    int count;
    Vec3 across{};
    int rows = 1;

    int size() const { return count * rows; }
    Vec3 point(int number) const {
        const int row = number / count;
        return from + double(number % count) * step + double(row) * across;
    }
};

/// Samples fields at the points of a line or a lattice. All calls are collective.
class LineProbe {
public:
    /// Drops the points that lie outside the grid, and rejects a line with no point inside.
    LineProbe(const Domain& domain, const Plane& plane, const LineSettings& line);
    /// `what` is the start of the error message.
    LineProbe(const Domain& domain, const Plane& plane, const Lattice& lattice, const std::string& what);

    const std::vector<Vec3>& points() const { return points_; }
    /// The lattice number of each of points().
    const std::vector<int>& numbers() const { return numbers_; }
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
    std::vector<int> numbers_;
    std::vector<Interpolation> own_;
};

}  // namespace vane
