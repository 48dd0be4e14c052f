#pragma once

#include <map>
#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// At or above this anisotropy, partitioning should not cut the solver's implicit lines.
inline constexpr double strong_anisotropy = 4;

/// Estimates from a few sample cells how strongly cells are coupled in each index direction. The coupling is
/// c = face area / centre distance. The anisotropy along a is sqrt(c[a] / largest c of the other directions):
/// 1 in a cube, and the aspect ratio across a boundary layer.
class CouplingSampler {
public:
    explicit CouplingSampler(const Grid& grid) : grid_(grid), samples_(grid.blocks.size()) {}

    /// The mean anisotropy along `axis` in a layer of cells that is one thick along it.
    double anisotropy(int block, const Box& layer, int axis);
    /// The approximate position of a cell: the centre of the nearest sample cell.
    Vec3 position(int block, const Ijk& cell) { return sample_near(block, cell).centre; }

private:
    struct Sample {
        Vec3 centre;
        Vec3 anisotropy;
    };

    const Sample& sample_near(int block, Ijk cell);
    Sample measure(int block, const Ijk& cell) const;

    const Grid& grid_;
    std::vector<std::map<Ijk, Sample>> samples_;
};

}  // namespace vane
