// The answer must not depend on how the grid is cut, turned or mirrored.
#include <fmt/format.h>

#include "experiment.hpp"
#include "support/files.hpp"

namespace vane::test {
namespace {

/// A channel with a swept hump on its floor, clustered to the floor and skewed.
Grid humped_channel(int dimension) {
    return mapped_block(dimension, dimension == 2 ? Ijk{20, 16, 1} : Ijk{10, 10, 5}, [](const Vec3& s) {
        const double height = std::expm1(5 * s[1]) / std::expm1(5);
        const double hump = 0.06 * std::exp(-20 * square(s[0] - 0.4 - 0.2 * s[2]));
        return Vec3{2 * s[0] + 0.2 * height * std::sin(M_PI * s[0]), blend(height, 0.5, hump), 0.5 * s[2]};
    });
}

Forces channel_forces(const Grid& grid, const char* model, Method method = Method::roe) {
    Problem problem = air_problem(0.3, 2e4,
                                  {{.name = "imin", .type = BoundaryType::total_inlet},
                                   {.name = "imax", .type = BoundaryType::pressure_outlet},
                                   {.name = "jmin", .temperature = 330},
                                   {.name = "jmax", .type = BoundaryType::symmetry}});
    if (grid.dimension == 3) {
        problem.boundaries.push_back({.name = "kmin"});
        problem.boundaries.push_back({.name = "kmax", .type = BoundaryType::slip});
    }
    problem.turbulence = {model, {.intensity = 0.05, .viscosity_ratio = 20}};
    problem.solver.method = method;
    Experiment run(grid, problem);
    EXPECT_TRUE(run.converges());
    return run.readings().forces;
}

void expect_same_forces_when_scrambled(int dimension, const char* model, unsigned seeds,
                                       Method method = Method::roe) {
    const Grid whole = humped_channel(dimension);
    const Forces expected = channel_forces(whole, model, method);
    for (unsigned seed = 1; seed <= (std::string(device::backend()) == "checked" ? 1 : seeds); ++seed) {
        SCOPED_TRACE(seed);
        const Forces forces = channel_forces(scramble(whole, seed), model, method);
        EXPECT_NEAR(forces.cl, expected.cl, 1e-6 * std::abs(expected.cl));
        EXPECT_NEAR(forces.cd(), expected.cd(), 1e-6 * std::abs(expected.cd()));
        EXPECT_NEAR(forces.cm, expected.cm, 1e-6 * std::abs(expected.cm));
    }
}

TEST(Scrambling, LeavesForcesAloneIn2D) {
    expect_same_forces_when_scrambled(2, "sa", 8);
    expect_same_forces_when_scrambled(2, "sst", 8);
}

TEST(Scrambling, LeavesForcesAloneIn3D) {
    expect_same_forces_when_scrambled(3, "sst", 6);
}

TEST(Scrambling, LeavesModelsThatLookBeyondAPointAlone) {
    for (const char* model : {"baldwin-lomax", "keeb", "zeta-f"}) {
        SCOPED_TRACE(model);
        expect_same_forces_when_scrambled(2, model, 2);
    }
}

TEST(Scrambling, LeavesAnisotropicStressesAloneIn3D) {
    expect_same_forces_when_scrambled(3, "earsm-wj", 2);
}

TEST(Scrambling, LeavesJstAlone) {
    expect_same_forces_when_scrambled(2, "sa", 3, Method::jst);
}

TEST(Scrambling, LeavesSimpleAlone) {
    SKIP_WHERE_EMULATED();
    expect_same_forces_when_scrambled(2, "sst", 8, Method::simple);
    expect_same_forces_when_scrambled(3, "sa", 2, Method::simple);
}

TEST(Planar, A2DGridGivesWhatItsExtrusionDoes) {
    const Grid flat = humped_channel(2);
    const Forces expected = channel_forces(flat, "sa");
    Problem problem = air_problem(0.3, 2e4,
                                  {{.name = "imin", .type = BoundaryType::total_inlet},
                                   {.name = "imax", .type = BoundaryType::pressure_outlet},
                                   {.name = "kmin", .temperature = 330},
                                   {.name = "kmax", .type = BoundaryType::symmetry},
                                   {.name = "jmin", .type = BoundaryType::symmetry},
                                   {.name = "jmax", .type = BoundaryType::symmetry}});
    problem.turbulence = {"sa", {.viscosity_ratio = 20}};
    problem.reference.up = 2;
    problem.reference.area = 3;
    const Vertices plane = flat.vertices(0, flat.blocks[0].box());
    for (const int span_cells : {1, 2}) {
        Experiment run(
            mapped_block(
                3, {20, span_cells, 16},
                [&](const Vec3& s) {
                    const Vec3 x = plane[{int(std::lround(20 * s[0])), int(std::lround(16 * s[2])), 0}];
                    return Vec3{x[0], -3 * s[1], x[1]};
                }),
            problem);
        EXPECT_EQ(run.mesh.dimension(), 1 + span_cells);
        ASSERT_TRUE(run.converges());
        const Forces forces = run.readings().forces;
        EXPECT_NEAR(forces.cl, expected.cl, 1e-6 * std::abs(expected.cl));
        EXPECT_NEAR(forces.cd(), expected.cd(), 1e-6 * expected.cd());
        EXPECT_NEAR(forces.cm, expected.cm, 1e-6 * std::abs(expected.cm));
    }
}

/// Swirling flow outwards through a ring, or through a periodic sector of it.
double swirl_pressure_rise(int sectors, Method method) {
    const Scratch scratch;
    Problem problem = air_problem(0.2, 300,
                                  {{.name = "imin", .type = BoundaryType::velocity_inlet},
                                   {.name = "imax", .type = BoundaryType::pressure_outlet}});
    problem.turbulence = {"sa", {.viscosity_ratio = 10}};
    problem.solver.method = method;
    std::string table = "x,y,u,v\n";
    for (const double x : {-2, 2}) {
        for (const double y : {-2, 2})
            table += fmt::format("{},{},{},{}\n", x, y, 50 * x - 30 * y, 50 * y + 30 * x);
    }
    problem.boundaries[0].profile = scratch.write("swirl.csv", table);
    const double angle = 2 * M_PI / sectors;
    const Grid grid = mapped_block(2, {8, 24 / sectors, 1}, [angle](const Vec3& s) {
        return (1 + s[0]) * Vec3{std::cos(angle * s[1] + 0.2 * s[0]), std::sin(angle * s[1] + 0.2 * s[0]), 0};
    });
    std::vector<PeriodicPair> periodic;
    if (sectors > 1) periodic.push_back({.name = "sector", .motion = rotation_about({0, 0, 1}, angle)});
    Experiment run(grid, problem, periodic);
    EXPECT_TRUE(run.converges(1e-9, method == Method::roe ? 60 : 1000));
    return run.measure({.quantity = Quantity::pressure_rise, .from = 0, .to = 1});
}

TEST(Periodic, ASectorGivesWhatTheWholeRingDoes) {
    for (const Method method : {Method::roe, Method::simple}) {
        const double whole = swirl_pressure_rise(1, method);
        // Bernoulli: the speed halves with the radius, from sqrt(50^2 + 30^2) against a reference of 69.4
        // m/s.
        EXPECT_NEAR(whole, 0.75 * 3400 / square(69.44), 0.05);
        EXPECT_NEAR(swirl_pressure_rise(4, method), whole, 1e-6 * whole);
        EXPECT_NEAR(swirl_pressure_rise(24, method), whole, 1e-6 * whole);
    }
}

}  // namespace
}  // namespace vane::test
