#pragma once

#include "experiment.hpp"
#include "solver/linear/system.hpp"

namespace vane::test {

/// 6 x - (the sum of its neighbours) = b, with x = 0 outside.
class Poisson {
public:
    explicit Poisson(const Grid& grid) : run_(grid, walled()), hierarchy_(run_.solver->domain()) {}

    /// Solves for x = 1, whose b is the number of a cell's missing neighbours.
    LinearSolution<double> solve(const KrylovLimits& limits) {
        const Graph graph = cell_graph(run_.solver->domain());
        std::vector<Diagonal<1>> couplings;
        std::vector<double> b(graph.rows);
        for (int row = 0; row < graph.rows; ++row) {
            for (int side = 0; side < 6; ++side) {
                const bool missing = graph.across(row, side) == row;
                couplings.push_back(uniform(missing ? 0 : -1));
                b[row] += missing ? 1 : 0;
            }
        }
        Table<Diagonal<1>> coupling(couplings, 6);
        Table<Dense<1, double>> diagonal(std::vector(graph.rows, Dense<1, double>{{{{6.0}}}}), 1);
        const Stencil<Kind> given{graph.rows, diagonal, coupling, {}};
        LinearSystem<Kind> system(hierarchy_, {.stiffness = 0.65});
        copy(system.equations().matrix.diagonal.storage, given.diagonal.storage);
        copy(system.equations().matrix.coupling.storage, given.coupling.storage);
        upload(system.equations().right_side, b);
        return system.solve(limits);
    }

    int iterations_to_converge() {
        const auto [x, report] = solve({.tolerance = 1e-8, .restart = 6, .iterations = 100});
        for (const double value : download(x.view().slice(0, hierarchy_.levels[0].rows)))
            EXPECT_NEAR(value, 1, 1e-6);
        return report.iterations;
    }

    const Hierarchy& hierarchy() const { return hierarchy_; }

private:
    using Kind = PreciseForm<3>;

    static Problem walled() {
        Problem problem = air_problem(0.1, 100, {});
        for (int side = 0; side < 6; ++side)
            problem.boundaries.push_back({.name = Side::numbered(side).name()});
        problem.solver.sequence_levels = 0;
        return problem;
    }

    Experiment run_;
    Hierarchy hierarchy_;
};

inline Grid cube_of(int cells, int blocks) {
    return block_array({cells, cells, cells}, {blocks, blocks, blocks}, [](const Vec3& s) { return s; });
}

}  // namespace vane::test
