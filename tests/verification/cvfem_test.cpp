#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>

#include "experiment.hpp"
#include "kernels/cvfem/positivity.hpp"

namespace vane::test {
namespace {

Problem liquid_problem(double viscosity, std::vector<BoundarySettings> boundaries) {
    return {.fluid = {.viscosity = viscosity, .density = 1, .heat_capacity = 1},
            .reference = {.speed = 1, .temperature = 300, .density = 1, .viscosity = viscosity},
            .solver = {.method = Method::cvfem, .sequence_levels = 0},
            .boundaries = std::move(boundaries)};
}

/// The unit square, with each inner vertex moved at random by up to 0.3 of a cell.
Grid jittered_square(int cells) {
    return mapped_block(2, {cells, cells, 1}, [cells](const Vec3& s) {
        std::mt19937 random(std::lround(cells * s[0]) * 1000 + std::lround(cells * s[1]));
        random.discard(5);
        std::uniform_real_distribution jitter(-0.3 / cells, 0.3 / cells);
        const bool is_inner = s[0] > 1e-9 && s[0] < 1 - 1e-9 && s[1] > 1e-9 && s[1] < 1 - 1e-9;
        return is_inner ? s + Vec3{jitter(random), jitter(random), 0} : s;
    });
}

const BoundarySettings inlet_at_imin{.name = "imin", .type = BoundaryType::velocity_inlet};
const BoundarySettings outlet_at_imax{.name = "imax", .type = BoundaryType::pressure_outlet};

TEST(Cvfem, AStreamWithLinearPressureAndTemperatureIsExactOnDistortedElements) {
    const auto slip = [](const char* name) {
        return BoundarySettings{.name = name, .type = BoundaryType::slip};
    };
    for (const double viscosity : {1.0, 1e-4}) {
        Problem problem =
            liquid_problem(viscosity, {inlet_at_imin, outlet_at_imax, slip("jmin"), slip("jmax")});
        // The outlet takes no heat by conduction, so the flow must all but lack it.
        problem.fluid.prandtl = 1e14;
        problem.source = [](const Vec3& /*x*/) { return Vec<5>{0, 3, 0, 0, 2}; };
        Experiment run(scramble(jittered_square(7), 5), problem);
        ASSERT_TRUE(run.converges(1e-13, 300));
        EXPECT_LT(run.largest_error("u", [](const Vec3&) { return 1; }), 1e-11);
        EXPECT_LT(run.largest_error("v", [](const Vec3&) { return 0; }), 1e-11);
        EXPECT_LT(run.largest_error("pressure", [](const Vec3& x) { return 3 * (x[0] - 1); }), 1e-10);
        EXPECT_LT(run.largest_error("temperature", [](const Vec3& x) { return 300 + 2 * x[0]; }), 1e-10);
    }
}

TEST(Cvfem, CreepingShearAndConductionAreExactOnDistortedElements) {
    Problem problem = liquid_problem(1e12, {{.name = "jmin", .temperature = 300},
                                            {.name = "jmax", .velocity = Vec3{1, 0, 0}, .temperature = 305}});
    Experiment run(scramble(jittered_square(7), 2), problem,
                   {{.name = "along", .motion = {.shift = {1, 0, 0}}}});
    ASSERT_TRUE(run.converges(1e-13, 300));
    EXPECT_LT(run.largest_error("u", [](const Vec3& x) { return x[1]; }), 1e-10);
    EXPECT_LT(run.largest_error("v", [](const Vec3&) { return 0; }), 1e-10);
    EXPECT_LT(run.largest_error("temperature", [](const Vec3& x) { return 300 + 5 * x[1]; }), 1e-10);
}

/// Pressure, velocity and temperature of a flow without divergence, between sliding walls.
Vec<4> manufactured(const Vec3& x) {
    // The stream function is y + sin^4(pi x) sin^2(pi y)/(5 pi), which leaves the outlet free of stress.
    const double along = square(std::sin(M_PI * x[0]));
    return {0.3 * (1 - x[0]) * std::cos(2 * x[1]), 1 + 0.2 * along * along * std::sin(2 * M_PI * x[1]),
            -0.4 * along * std::sin(2 * M_PI * x[0]) * square(std::sin(M_PI * x[1])),
            300 + 10 * std::sin(M_PI * x[0] / 2) * std::sin(M_PI * x[1])};
}

/// From differences, not from the solver's code.
Vec<5> manufactured_source(const Vec3& x, double viscosity, double prandtl) {
    constexpr double h = 1e-4;
    const Vec<4> q = manufactured(x);
    Vec<4> carried{};
    Vec<4> laplacian{};
    Vec<2> pressure_gradient;
    for (int a = 0; a < 2; ++a) {
        const Vec<4> ahead = manufactured(x + h * identity<3>()[a]);
        const Vec<4> behind = manufactured(x - h * identity<3>()[a]);
        carried += (q[1 + a] / (2 * h)) * (ahead - behind);
        laplacian += (1 / (h * h)) * ((ahead - q) + (behind - q));
        pressure_gradient[a] = (ahead[0] - behind[0]) / (2 * h);
    }
    const Vec<4> rest = carried - viscosity * laplacian;
    return {0, rest[1] + pressure_gradient[0], rest[2] + pressure_gradient[1], 0,
            carried[3] - viscosity / prandtl * laplacian[3]};
}

TEST(Cvfem, IsOfSecondOrderOnCurvedBlocks) {
    SKIP_WHERE_EMULATED();
    constexpr std::array fields{"pressure", "u", "v", "temperature"};
    const auto bent = [](const Vec3& s) {
        return s + 0.06 * Vec3{std::sin(M_PI * s[0]) * std::sin(M_PI * s[1] + 0.3),
                               std::sin(M_PI * s[1]) * std::sin(2 * s[0]), 0};
    };
    // The scheme's error stays below a multiple of h^2, but that multiple is larger where diffusion rules an
    // element than where advection does. So the order shows only on either side of that change.
    for (const double viscosity : {0.5, 0.0025}) {
        std::vector<Vec<4>> errors;
        for (const int cells : {32, 64}) {
            Problem problem = liquid_problem(viscosity, {inlet_at_imin, outlet_at_imax});
            for (const char* wall : {"jmin", "jmax"})
                problem.boundaries.push_back({.name = wall, .velocity = Vec3{1, 0, 0}, .temperature = 300});
            problem.fluid.prandtl = viscosity > 0.1 ? 1 : 100;
            problem.source = [=](const Vec3& x) {
                return manufactured_source(x, viscosity, problem.fluid.prandtl);
            };
            Experiment run(scramble(mapped_block(2, {cells, cells, 1}, bent), 7), problem);
            ASSERT_TRUE(run.converges(1e-10));
            EXPECT_LT(run.readings().mass_imbalance, 1e-9);
            Vec<4>& error = errors.emplace_back();
            for (int n = 0; n < 4; ++n)
                error[n] = run.mean_error(fields[n], [&](const Vec3& x) { return manufactured(x)[n]; });
        }
        for (int n = 0; n < 4; ++n) {
            const double order = std::log2(errors[0][n] / errors[1][n]);
            fmt::print("order of {} at Re {:g}: {:.2f}\n", fields[n], 1 / viscosity, order);
            // Two errors in a boundary's first row of nodes are larger, and leave the order 3/2: that of the
            // pressure on a wall in creeping flow, and that of an undiffused temperature at the outlet.
            EXPECT_GT(order, n == (viscosity > 0.1 ? 0 : 3) ? 1.5 : 1.9) << fields[n];
        }
    }
}

/// A turbulent channel on sheared elements, whose k and epsilon start at random over eight orders.
Experiment hostile_channel(unsigned seed, bool has_ladder) {
    Problem problem =
        liquid_problem(1e-5, {inlet_at_imin, outlet_at_imax, {.name = "jmin"}, {.name = "jmax"}});
    problem.turbulence = {.model = "k-epsilon", .free_stream = {0.05, 200}, .wall_functions = true};
    problem.solver.cvfem.ladder = has_ladder;
    Experiment run(mapped_block(2, {10, 8, 1},
                                [](const Vec3& s) {
                                    return Vec3{6 * s[0] + 0.5 * s[1], s[1], 0};
                                }),
                   problem);
    if (seed == 0) return run;
    std::mt19937 random(seed);
    std::uniform_real_distribution decades(-8.0, 0.0);
    for (const NamedField& field : run.solver->memory()) {
        if (!field.name.ends_with("_k") && !field.name.ends_with("_epsilon")) continue;
        std::vector<double> values(field.values.size());
        for (double& value : values) value = std::pow(10, decades(random));
        upload(field.values, values);
    }
    run.solver->memory_restored();
    return run;
}

double least_at_nodes(Solver& solver) {
    double least = HUGE_VAL;
    for (const NamedField& field : solver.memory()) {
        if (!field.name.ends_with("_k") && !field.name.ends_with("_epsilon")) continue;
        const std::vector<double> values = download(field.values);
        for (const Run<Cell>& run : solver.domain().layout().cell_runs())
            least = std::min(
                least, *std::min_element(&values[run.first.index], &values[run.first.index + run.length]));
    }
    return least;
}

TEST(Cvfem, TheLadderKeepsAHostileStartPositiveAndLeavesTheAnswerAlone) {
    const bool is_checked = std::string(device::backend()) == "checked";
    Experiment calm = hostile_channel(0, false);
    ASSERT_TRUE(calm.converges(1e-11));
    const std::vector<Experiment::Sample> expected = calm.cells("mu_t");

    Vec<3> climbed{};
    for (unsigned seed = 1; seed <= (is_checked ? 1 : 12); ++seed) {
        Experiment run = hostile_channel(seed, true);
        for (int iteration = 0; iteration < 40; ++iteration) {
            const Step step = run.solver->iterate();
            climbed += Vec<3>{step.counts.at(0), step.counts.at(1), step.counts.at(2)};
            ASSERT_GT(least_at_nodes(*run.solver), 0) << "seed " << seed;
        }
        ASSERT_TRUE(run.converges(1e-9)) << "seed " << seed;
        const std::vector<Experiment::Sample> found = run.cells("mu_t");
        for (std::size_t n = 0; n < found.size(); ++n)
            EXPECT_NEAR(found[n].value / expected[n].value, 1, 1e-6);

        const Experiment unguarded = hostile_channel(seed, false);
        try {
            for (int iteration = 0; iteration < 40; ++iteration) unguarded.solver->iterate();
            ADD_FAILURE() << "seed " << seed << " stayed positive without the ladder";
        } catch (const Divergence& divergence) {
            EXPECT_NE(std::string(divergence.what()).find("went negative"), std::string::npos);
        }
    }
    fmt::print("elements on each rung: {}\n", fmt::join(climbed.at, ", "));
    for (int rung = 0; rung < (is_checked ? 1 : 3); ++rung) EXPECT_GT(climbed[rung], 0);
}

TEST(Cvfem, EachRungHasAPositiveRowWithTheSameResidual) {
    std::mt19937 random(3);
    std::uniform_real_distribution any(-1.0, 1.0);
    const auto random_flux = [&] {
        return cvfem::LinearisedFlux{any(random), {any(random), any(random), any(random), any(random)}};
    };
    for (int trial = 0; trial < 200; ++trial) {
        Vec<4> old;
        for (double& value : old.at) value = std::pow(10, 3 * any(random));
        const cvfem::LinearisedFlux advection = random_flux();
        const cvfem::LinearisedFlux diffusion = random_flux();
        for (const int rung : {cvfem::hybrid_rung, cvfem::absolute_rung}) {
            const cvfem::LinearisedFlux row = on_rung(rung, advection, diffusion, old);
            EXPECT_EQ(row.net_outflow, advection.net_outflow + diffusion.net_outflow);
            EXPECT_GE(dot(row.jacobian, old) - row.net_outflow, -1e-12) << "the right side";
            EXPECT_GE(row.jacobian[0], 0);
            for (int n = 1; n < 4; ++n)
                EXPECT_LE(rung == cvfem::absolute_rung ? std::abs(row.jacobian[n]) : row.jacobian[n], 0);
        }
    }
}

TEST(Reichardt, HasItsPublishedValuesAndSlope) {
    for (const auto& [y_plus, u_plus] : {std::pair{30.0, 13.60}, {50.0, 15.20}, {100.0, 16.92}})
        EXPECT_NEAR(cvfem::reichardt_law(y_plus).value, u_plus, 0.005);  // worked out apart from this code
    for (const double y : {1e-3, 2.0, 11.0, 50.0, 3e4}) {
        const cvfem::ValueAndSlope law = cvfem::reichardt_law(y);
        const double difference =
            cvfem::reichardt_law(1.0001 * y).value - cvfem::reichardt_law(0.9999 * y).value;
        EXPECT_NEAR(difference / (2e-4 * y) / law.slope, 1, 1e-6);
        EXPECT_NEAR(cvfem::reichardt_y_plus(y * law.value) / y, 1, 1e-10);
    }
}

TEST(Reichardt, ShapeFunctionsFollowTheLawFromEitherSide) {
    const cvfem::Element square{{}, {{{0, 0}, {1, 0}, {1, 1}, {0, 1}}}};
    const cvfem::Metric metric(square, 0.3, 0.25);
    const auto law = [](double y_plus) {
        return cvfem::reichardt_law(y_plus).value / cvfem::reichardt_law(80).value;
    };
    const cvfem::Shapes up = metric.shapes(cvfem::edge_basis(80, 0.25), cvfem::edge_basis(80, 0.25));
    EXPECT_NEAR(up.value[2], 0.3 * law(20), 1e-14);  // Glockner 2002, 4.14
    EXPECT_NEAR(up.value[0], 0.7 * (1 - law(20)), 1e-14);
    const cvfem::Shapes down = metric.shapes(cvfem::edge_basis(-80, 0.25), cvfem::edge_basis(-80, 0.25));
    EXPECT_NEAR(down.value[0] + down.value[1], law(60), 1e-14);
    const cvfem::Shapes corner = metric.shapes(cvfem::edge_basis(80, 0.25), cvfem::edge_basis(0, 0.25));
    EXPECT_NEAR(dot(corner.value, Vec<4>{1, 1, 1, 1}), 1, 1e-14);
    EXPECT_NEAR(norm(cvfem::weighted({1, 1, 1, 1}, corner.gradient)), 0, 1e-14);
}

}  // namespace
}  // namespace vane::test
