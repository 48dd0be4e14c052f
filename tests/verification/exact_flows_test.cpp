#include <fmt/format.h>

#include "experiment.hpp"
#include "support/files.hpp"

namespace vane::test {
namespace {

/// Flow between a wall at rest at y = 0 and one that slides at y = 1, with constant viscosity.
Experiment couette(BoundarySettings lower) {
    Problem problem = air_problem(0.8, 20, {std::move(lower)});
    problem.fluid.viscosity = problem.reference.viscosity;
    problem.boundaries.push_back(
        {.name = "jmax", .velocity = Vec3{problem.reference.speed, 0, 0}, .temperature = 300});
    const Grid grid = mapped_block(2, {6, 32, 1}, [](const Vec3& s) {
        return Vec3{s[0] + 0.3 * s[1], s[1], 0};
    });
    return {grid, problem, {{.name = "along", .motion = {.shift = {1, 0, 0}}}}};
}

double heat_capacity(const Problem& problem) {
    return problem.fluid.gamma * problem.fluid.gas_constant / (problem.fluid.gamma - 1);
}

// k T'' = -mu U^2, and a second-order scheme's error for a parabola is T'' h^2/8.
TEST(Couette, FrictionHeatsTheGasBetweenIsothermalWalls) {
    Experiment run = couette({.name = "jmin", .temperature = 320});
    ASSERT_TRUE(run.converges());
    const double speed = run.problem.reference.speed;
    const double heating = run.problem.fluid.prandtl * square(speed) / heat_capacity(run.problem);
    EXPECT_LT(run.largest_error("u", [&](const Vec3& x) { return speed * x[1]; }), 1e-7 * speed);
    EXPECT_LT(
        run.largest_error("temperature",
                          [&](const Vec3& x) { return 320 - 20 * x[1] + heating * x[1] * (1 - x[1]) / 2; }),
        1.01 * heating / (8 * 32 * 32));
    EXPECT_NEAR(run.measure({.quantity = Quantity::cf, .boundary = 0, .x = 0.5}), 2.0 / 20, 1e-7);
    const double k = heat_capacity(run.problem) * run.problem.reference.viscosity / run.problem.fluid.prandtl;
    EXPECT_NEAR(run.measure({.quantity = Quantity::heat_flux, .boundary = 0, .x = 0.5}) / k, 20 - heating / 2,
                1e-5);
}

TEST(Couette, AHeatFluxSetsTheWallTemperature) {
    for (const double flux : {0.0, 1.5}) {
        Experiment run = couette({.name = "jmin", .heat_flux = flux});
        ASSERT_TRUE(run.converges());
        const double k =
            heat_capacity(run.problem) * run.problem.reference.viscosity / run.problem.fluid.prandtl;
        const double recovery =
            run.problem.reference.viscosity * square(run.problem.reference.speed) / (2 * k);
        EXPECT_NEAR(run.measure({.quantity = Quantity::wall_temperature, .boundary = 0, .x = 0.5}),
                    300 + recovery + flux / k, 1e-5);
    }
}

Grid half_channel() {
    return mapped_block(2, {24, 16, 1}, [](const Vec3& s) { return Vec3{6 * s[0], s[1], 0}; });
}

Problem half_channel_problem(BoundarySettings inlet) {
    return air_problem(0.01, 10,
                       {std::move(inlet),
                        {.name = "imax", .type = BoundaryType::pressure_outlet},
                        {.name = "jmin"},
                        {.name = "jmax", .type = BoundaryType::symmetry}});
}

// Half of a channel of height 2, at the bulk velocity U: Cf = 6/Re, and Cp falls by as much per unit length.
TEST(Poiseuille, DevelopsBehindAMassFlowInlet) {
    Problem problem = half_channel_problem({.name = "imin", .type = BoundaryType::mass_flow_inlet});
    const double mass_flow = problem.reference.density * problem.reference.speed;
    problem.boundaries[0].mass_flow = mass_flow;
    Experiment run(half_channel(), problem);
    ASSERT_TRUE(run.converges());
    EXPECT_NEAR(run.measure({.quantity = Quantity::mass_flow, .boundary = 1}), mass_flow, 1e-8 * mass_flow);
    EXPECT_NEAR(run.measure({.quantity = Quantity::cf, .boundary = 2, .x = 4}), 0.6, 0.003);
    EXPECT_LT(run.readings().mass_imbalance, 1e-8);
}

TEST(Poiseuille, IsDevelopedAtOnceBehindAProfile) {
    const Scratch scratch;
    Problem problem = half_channel_problem({.name = "imin", .type = BoundaryType::velocity_inlet});
    std::string table = "y,u\n";
    for (int n = 0; n <= 100; ++n)
        table += fmt::format("{},{}\n", n / 100.0, 1.5e-4 * problem.reference.speed * n * (200 - n));
    problem.boundaries[0].profile = scratch.write("inlet.csv", table);
    Experiment run(half_channel(), problem);
    ASSERT_TRUE(run.converges());
    EXPECT_NEAR(run.measure({.quantity = Quantity::pressure_rise, .from = 0, .to = 1}), -3.6, 0.018);
}

// Mach 2 over a 10 degree ramp: p2/p1 = 1.7066, and the shock stands at 39.31 degrees (NACA Report 1135).
TEST(ObliqueShock, HasTheRightStrengthAndAngle) {
    SKIP_WHERE_EMULATED();
    for (const Limiter limiter : {Limiter::van_albada, Limiter::minmod}) {
        Problem problem = air_problem(2, 1e9,
                                      {{.name = "imin", .type = BoundaryType::supersonic_inlet},
                                       {.name = "imax", .type = BoundaryType::supersonic_outlet},
                                       {.name = "jmin", .type = BoundaryType::slip},
                                       {.name = "jmax", .type = BoundaryType::farfield}});
        problem.solver.limiter = limiter;
        const double slope = std::tan(M_PI / 18);
        Experiment run(mapped_block(2, {60, 40, 1},
                                    [slope](const Vec3& s) {
                                        const double x = 1.5 * s[0] - 0.5;
                                        return Vec3{x, blend(s[1], 1.0, slope * std::max(x, 0.0)), 0};
                                    }),
                       problem);
        ASSERT_TRUE(run.converges(1e-4));
        EXPECT_NEAR(1 + 2.8 * run.measure({.quantity = Quantity::cp, .boundary = 2, .x = 0.8}), 1.7066,
                    0.005);
        for (const Experiment::Sample& cell : run.cells("pressure")) {
            const double above_shock = cell.centre[1] - std::tan(39.31 * M_PI / 180) * cell.centre[0];
            if (cell.centre[0] < 0.3 || std::abs(above_shock) < 0.12) continue;
            EXPECT_NEAR(cell.value / problem.reference.pressure, above_shock > 0 ? 1 : 1.7066, 0.02);
        }
    }
}

/// The error of Cp = 1 - 4 sin^2(angle), a quarter of the way round the front of a cylinder and on top of it.
double cylinder_pressure_error(double mach, bool low_mach) {
    Problem problem = air_problem(mach, 1e9,
                                  {{.name = "imin", .type = BoundaryType::symmetry},
                                   {.name = "imax", .type = BoundaryType::symmetry},
                                   {.name = "jmin", .type = BoundaryType::slip},
                                   {.name = "jmax", .type = BoundaryType::farfield}});
    problem.solver.low_mach = low_mach;
    Experiment run(mapped_block(2, {48, 48, 1},
                                [](const Vec3& s) {
                                    return std::pow(40, s[1] * (0.5 + 0.5 * s[1])) *
                                           Vec3{-std::cos(M_PI * s[0]), std::sin(M_PI * s[0]), 0};
                                }),
                   problem);
    EXPECT_TRUE(run.converges(1e-6));
    double error = 0;
    for (const double x : {-0.7, 0.0}) {
        error = std::max(error, std::abs(run.measure({.quantity = Quantity::cp, .boundary = 2, .x = x}) -
                                         (4 * x * x - 3)));
    }
    return error;
}

TEST(LowMach, PotentialFlowRoundACylinderKeepsItsAccuracy) {
    SKIP_WHERE_EMULATED();
    EXPECT_LT(cylinder_pressure_error(0.04, true), 0.03);
    EXPECT_LT(cylinder_pressure_error(0.001, true), 0.03);
}

}  // namespace
}  // namespace vane::test
