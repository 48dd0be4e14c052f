#pragma once

#include "solver/solver.hpp"

namespace vane {

/// The cells of all ranks, in groups whose centres differ only along the homogeneous axes. All ranks make
/// each call together.
class HomogeneousGroups {
public:
    /// Rejects a grid whose cells do not line up.
    HomogeneousGroups(const Domain& domain, const Plane& plane, const StatisticsSettings& settings);

    /// Replaces each cell's value, in a field of the layout, by its group's volume-weighted mean.
    void average(std::vector<double>& values) const;

private:
    struct Member {
        Index cell;
        int group;
        double volume;
    };

    Communicator world_;
    std::vector<Member> members_;
    std::vector<double> volumes_;  ///< of each group
};

}  // namespace vane
