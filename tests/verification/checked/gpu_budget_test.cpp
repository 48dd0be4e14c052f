// What an iteration would ask of a GPU, as the checked back end counts it.
#include <set>

#include "../experiment.hpp"
#include "kernels/exec/checked/tally.hpp"
#include "solver/linear/bundles.hpp"

namespace vane::test {
namespace {

Problem duct_problem(Method method) {
    Problem problem = air_problem(0.2, 1e4,
                                  {{.name = "imin", .type = BoundaryType::velocity_inlet},
                                   {.name = "imax", .type = BoundaryType::pressure_outlet},
                                   {.name = "jmin"},
                                   {.name = "jmax"},
                                   {.name = "kmin"},
                                   {.name = "kmax"}});
    problem.turbulence = {"sst", {.intensity = 0.05}};
    problem.solver.method = method;
    problem.solver.sequence_levels = 0;
    return problem;
}

Grid duct_of(const Ijk& blocks) {
    return block_array({24, 8, 8}, blocks, [](const Vec3& s) { return Vec3{6 * s[0], s[1], s[2]}; });
}

checked::Tally tally_of_iteration(const Grid& grid, Method method) {
    const Experiment run(grid, duct_problem(method));
    checked::tally() = {};
    run.solver->iterate();
    return checked::tally();
}

TEST(GpuBudget, NoFieldCrossesToTheHostAndLaunchesIgnoreTheBlocks) {
    if (world().size() > 1) GTEST_SKIP() << "counts for one rank";
    for (const Method method : {Method::roe, Method::simple}) {
        const checked::Tally few = tally_of_iteration(duct_of({1, 1, 1}), method);
        std::cout << few.launches << " launches, " << few.synchronisations << " synchronisations, "
                  << few.bytes_to_host << " bytes to the host\n";
        EXPECT_EQ(few.bytes_to_device, 0);
        // Each synchronisation brings the results of one reduction, and nothing else comes.
        EXPECT_LE(few.bytes_to_host, few.synchronisations * most_reduced * sizeof(double));
        EXPECT_LT(few.bytes_to_host, 24 * 8 * 8 * sizeof(float));
        // Regression values, with room for a few more Krylov iterations.
        EXPECT_LT(few.synchronisations, 25);
        EXPECT_LT(few.launches, 400);
        EXPECT_EQ(tally_of_iteration(duct_of({6, 2, 4}), method).launches, few.launches);
    }
}

TEST(GpuBudget, AHaloIsOneMessageThatTravelsDuringTheWorkOnTheInterior) {
    if (world().size() != 2) GTEST_SKIP() << "needs two ranks";
    const Experiment run(duct_of({1, 1, 1}), duct_problem(Method::roe));
    Domain domain(world(), run.mesh.solved.grid, run.mesh.parts, std::vector(6, BoundaryType::wall));
    Field field = domain.make_field(5);
    Field other = domain.make_field(1);
    field.zero();
    checked::tally() = {};
    traffic() = {};
    std::vector<Index> subregion_sizes;
    domain.fill_ghosts_for(field, {}, [&](const Subregion& subregion) {
        subregion_sizes.push_back(subregion.cells.entities);
        other.zero();
    });
    EXPECT_EQ(traffic().messages, 1);
    EXPECT_EQ(checked::tally().launches_past_marks, 1);
    EXPECT_EQ(subregion_sizes, (std::vector<Index>{8 * 8 * 8, 4 * 8 * 8}));
    const Index staged = world().takes_device_memory() ? 0 : 5 * 8 * 8 * sizeof(double);
    EXPECT_EQ(checked::tally().bytes_to_host, staged);
    EXPECT_EQ(checked::tally().bytes_to_device, staged);
    EXPECT_EQ(world().takes_device_memory(), std::string(std::getenv("VANE_DEVICE_MPI")) == "1");
}

Graph graph_of_box(const Ijk& size) {
    const Box box{{}, size};
    Graph graph{.sides = 6, .rows = static_cast<int>(box.cells())};
    for_each_cell(box, [&](const Ijk& at) {
        for (int side = 0; side < 6; ++side) {
            Ijk next = at;
            next[side / 2] += Side::numbered(side).outward();
            graph.neighbour.push_back(static_cast<int>(box.position_of(box.holds_cell(next) ? next : at)));
        }
    });
    return graph;
}

/// The share of the 32-byte sectors that warps use, when each thread loads a word of its cell's couplings.
double coalescing(const std::vector<Bundle>& bundles, const std::vector<LineStep>& steps) {
    double words = 0;
    double sectors = 0;
    for (std::size_t b = 0; b < bundles.size(); b += 7) {
        const Bundle& bundle = bundles[b];
        const int depth = warp_size / bundle.width;
        for (int done = 0; done < bundle.length; done += depth) {
            std::set<Index> touched;
            for (int n = done; n < std::min(done + depth, bundle.length); ++n) {
                for (int lane = 0; lane < bundle.width; ++lane, ++words) {
                    touched.insert(
                        Tiling<Dense<5>, gpu_tile_rows>::place(steps[bundle.first_step + n].row(lane), 0, 6) /
                        8);
                }
            }
            sectors += static_cast<double>(touched.size());
        }
    }
    return words / (8 * sectors);
}

TEST(GpuBudget, LineSolvesFillAGpuWithCoalescedThreadsAtAMillionCells) {
    if (world().size() > 1) GTEST_SKIP() << "counts for one rank";
    for (const Ijk& size : {Ijk{100, 100, 100}, Ijk{216, 68, 68}, Ijk{68, 68, 216}}) {
        const BundledLines bundled(graph_of_box(size));
        const Lines lines = bundled.view();
        ASSERT_EQ(lines.colours.count(), 6);
        for (int colour = 0; colour < 6; ++colour)
            EXPECT_GE(warp_size * lines.colours.bundles_in(colour), 20000);
        const double used = coalescing(download(lines.all.bundles), download(lines.steps));
        std::cout << "share of each sector used: " << used << '\n';
        EXPECT_GT(used, 3.0 / 8);  // a regression value; rows kept whole would give an eighth
    }
}

}  // namespace
}  // namespace vane::test
