#pragma once

#include <map>
#include <vector>

#include "grid/grid.hpp"

namespace vane {

/// From this anisotropy, the solver needs its implicit lines unbroken.
inline constexpr double strong_anisotropy = 4;

/// Estimates from a few sample cells how strongly the grid couples its cells in each index direction. The
/// coupling is face area over centre distance. The anisotropy is the square root of its ratio to the
/// strongest coupling in the other directions: 1 in a cube, and the aspect ratio across a boundary layer.
class CouplingSampler {
public:
    explicit CouplingSampler(const Grid& grid) : grid_(grid), samples_(grid.blocks.size()) {}

    /// The mean anisotropy along `axis` in a layer of cells that is one thick along it.
    double anisotropy(int block, const Box& layer, int axis);
    /// Roughly where a cell is.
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
