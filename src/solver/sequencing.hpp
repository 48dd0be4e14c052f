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

/// Grid sequencing: solves roughly on each of the mesh's coarser grids and prolongs the solution to the next,
/// to initialise `solver`. A grid on which that fails is skipped. `go_on` is called after each iteration; if
/// it returns false, so does this function, and `solver` is unchanged.
bool start_on_coarser_grids(Solver& solver, const Mesh& mesh, const Problem& problem,
                            const std::function<bool(const CoarseProgress&)>& go_on);

}  // namespace vane
