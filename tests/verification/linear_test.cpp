// The linear solver on Poisson's equation: its answer, its effort, and what it asks of a GPU and of MPI.
#include "experiment.hpp"
#include "solver/linear/system.hpp"

#ifdef VANE_CHECKED
#include "kernels/exec/checked/tally.hpp"
#endif

namespace vane::test {
namespace {

/// 6 x - (the sum of its neighbours) = b, with x = 0 outside.
class Poisson {
public:
    explicit Poisson(const Grid& grid) : run_(grid, walled()), hierarchy_(run_.solver->domain()) {}

    /// Solves for x = 1, whose b is the number of a cell's missing neighbours.
    Solved<double> solve(const KrylovLimits& limits) {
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

Grid cube_of(int cells, int blocks) {
    return block_array({cells, cells, cells}, {blocks, blocks, blocks}, [](const Vec3& s) { return s; });
}

TEST(Multigrid, NeedsFewIterationsHoweverTheGridIsCut) {
    const int whole = Poisson(cube_of(20, 1)).iterations_to_converge();
    EXPECT_LE(whole, 8 * 2);  // two for each order
    EXPECT_LE(Poisson(cube_of(20, 4)).iterations_to_converge(), whole + 2);
    EXPECT_LE(Poisson(scramble(cube_of(20, 1), 3)).iterations_to_converge(), whole + 2);
}

#ifdef VANE_CHECKED
struct KrylovCost {
    Index launches;
    Index synchronisations;
    Index reductions;
    Index messages;
};

/// Of one more iteration.
KrylovCost krylov_cost(Poisson& poisson) {
    const auto cost_of = [&](int iterations) {
        checked::tally() = {};
        traffic() = {};
        poisson.solve({.tolerance = 0, .restart = iterations, .iterations = iterations});
        return KrylovCost{checked::tally().launches, checked::tally().synchronisations,
                          static_cast<Index>(traffic().reductions), static_cast<Index>(traffic().messages)};
    };
    cost_of(1);  // which makes room for the messages
    const KrylovCost less = cost_of(4);
    const KrylovCost more = cost_of(5);
    return {more.launches - less.launches, more.synchronisations - less.synchronisations,
            more.reductions - less.reductions, more.messages - less.messages};
}

TEST(GpuBudget, AKrylovIterationMakesAtMostTwoGlobalReductions) {
    Poisson poisson(cube_of(24, 1));
    const KrylovCost cost = krylov_cost(poisson);
    EXPECT_EQ(cost.reductions, world().size() == 1 ? 1 : 2);
    // Of the five levels, 24^3 and 12^3 are spread over the ranks; the product is a third exchange.
    EXPECT_LE(cost.messages, 3 * (world().size() - 1));
    EXPECT_LE(cost.synchronisations, world().size() == 1 ? 1 : 6);
}

TEST(GpuBudget, ASmallLevelTakesThreeLaunchesHoweverManyBlocksThereAre) {
    if (world().size() > 1) GTEST_SKIP() << "counts the launches of one rank";
    for (const int blocks : {1, 2, 4}) {
        Poisson poisson(cube_of(16, blocks));
        ASSERT_EQ(poisson.hierarchy().levels.size(), 4);
        // The product, two for Gram-Schmidt, and the fine level's six colours and two transfers; then
        // relaxation and transfers on 8^3 and 4^3, and a zero and a relaxation on 2^3.
        EXPECT_EQ(krylov_cost(poisson).launches, 3 + 8 + 3 + 3 + 2) << blocks;
    }
}
#endif

}  // namespace
}  // namespace vane::test
