#pragma once

#include <functional>

#include "solver/solver.hpp"

namespace vane {

struct CoarseProgress {
    int level;
    std::int64_t cells;
    int iteration;
    double fall;
    const Step& step;
};

/// Gives `solver` a better start than the reference state: the flow on the mesh's coarser grids, each solved
/// roughly and handed to the next. A coarse grid on which that fails is passed over. `go_on` sees each
/// iteration; once it says no, `solver` is left as it was and the result is false.
bool start_on_coarser_grids(Solver& solver, const Mesh& mesh, const Problem& problem,
                            const std::function<bool(const CoarseProgress&)>& go_on);

}  // namespace vane
