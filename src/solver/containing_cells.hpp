#pragma once

#include <span>
#include <vector>

#include "solver/domain.hpp"

namespace vane {

/// The cell that contains a point; of several candidates, the one that the point is deepest in.
struct ContainingCell {
    bool found = false;
    bool is_here = false;  ///< whether the cell is on this rank; only then are the members below valid
    Cell cell{};
    Ijk high{};  ///< for each axis, whether the point is nearer the high face
};

/// All ranks give the same points, in the solver's axes. The result does not depend on the partition.
std::vector<ContainingCell> find_containing_cells(const Domain& domain, std::span<const Vec3> points);

/// Global cell numbers: block after block, with i varying fastest.
class CellNumbers {
public:
    explicit CellNumbers(const Grid& grid);

    std::int64_t of(int block, const Ijk& cell) const {
        return firsts_[block] + boxes_[block].position_of(cell);
    }

private:
    std::vector<std::int64_t> firsts_;
    std::vector<Box> boxes_;
};

}  // namespace vane
