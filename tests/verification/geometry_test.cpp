#include "experiment.hpp"
#include "solver/wall_distance.hpp"
#include "support/files.hpp"

namespace vane::test {
namespace {

Problem with_walls(std::initializer_list<const char*> walls, std::initializer_list<const char*> open) {
    Problem problem = air_problem(0.2, 1e4, {});
    problem.turbulence.model = "sa";
    for (const char* name : walls) problem.boundaries.push_back({.name = name});
    for (const char* name : open)
        problem.boundaries.push_back({.name = name, .type = BoundaryType::farfield});
    return problem;
}

// Distances to the nearest vertex or face centre would be far off on these coarse, sheared faces.
TEST(WallDistance, IsExactInTheCornerOfASkewedBox) {
    const Grid grid = mapped_block(3, {6, 9, 7}, [](const Vec3& s) {
        return Vec3{4 * s[0] + 2 * s[1] * std::sin(M_PI * s[0]) / M_PI, s[1] * s[1], s[2]};
    });
    for (unsigned seed = 1; seed <= 3; ++seed) {
        const Experiment run(scramble(grid, seed),
                             with_walls({"jmin", "kmax"}, {"imin", "imax", "jmax", "kmin"}));
        EXPECT_LT(run.largest_error("wall_distance", [](const Vec3& x) { return std::min(x[1], 1 - x[2]); }),
                  1e-14);
    }
}

TEST(WallDistance, IsTheSameInBatchesOfAnySize) {
    const Grid grid = mapped_block(3, {6, 9, 7}, [](const Vec3& s) {
        return Vec3{4 * s[0], s[1] + 0.3 * std::sin(7 * s[0]) * s[2], s[2]};
    });
    const Experiment run(scramble(grid, 1), with_walls({"jmin", "kmax", "imax"}, {"imin", "jmax", "kmin"}));
    const Domain& domain = run.solver->domain();
    const std::vector<double> at_once = download(find_walls(domain).distance[0]);
    for (const int batch : {7, 60, 1000})
        EXPECT_EQ(download(wall_distance_of(domain, batch)[0]), at_once) << batch;
}

TEST(WallDistance, ReachesAcrossAPeriodicBoundary) {
    Grid grid = mapped_block(2, {16, 6, 1}, [](const Vec3& s) { return Vec3{4 * s[0], s[1], 0}; });
    grid.patches.push_back({.name = "strip", .range = {0, {1, false}, {{0, 0, 0}, {4, 0, 1}}}});
    grid.patches.push_back({.name = "rest", .range = {0, {1, false}, {{4, 0, 0}, {16, 0, 1}}}});
    const Experiment run(grid, with_walls({"strip"}, {"rest", "jmax"}),
                         {{.name = "along", .motion = {.shift = {4, 0, 0}}}});
    const auto to_strips = [](const Vec3& x) {
        return std::hypot(std::max(0.0, std::min(x[0] - 1, 4 - x[0])), x[1]);
    };
    EXPECT_LT(run.largest_error("wall_distance", to_strips), 1e-14);
}

TEST(Lines, InterpolateALinearFieldExactlyAndLeaveOutWhatIsOutside) {
    const Grid grid = mapped_block(3, {7, 6, 5}, [](const Vec3& s) {
        return Vec3{s[0] + 0.1 * std::sin(M_PI * s[0]) * std::cos(3 * s[1]), s[1] * (0.3 + 0.7 * s[1]),
                    s[2] + 0.2 * s[0] * s[1]};
    });
    const Experiment run(scramble(grid, 5), with_walls({}, {"imin", "imax", "jmin", "jmax", "kmin", "kmax"}));
    const Domain& domain = run.solver->domain();
    const LineProbe probe(domain, {}, {.from = {0, 0, 0.3}, .to = {2, 1.5, 1.1}, .points = 41});
    ASSERT_EQ(probe.points().size(), 21);
    for (int a = 0; a < 3; ++a) {
        std::vector<double> coordinates;
        for (const Index i : probe.sources()) coordinates.push_back(domain.host_centres()[i][a]);
        const std::vector<double> sampled = probe.sample(coordinates);
        for (std::size_t n = 0; n < sampled.size(); ++n) EXPECT_NEAR(sampled[n], probe.points()[n][a], 1e-13);
    }
    EXPECT_TRUE(rejects(
        [&] {
            LineProbe(domain, {}, {"far", "case.toml:3", {5, 5, 5}, {6, 6, 6}, 3});
        },
        {"case.toml:3", "'far'"}));
}

}  // namespace
}  // namespace vane::test
