#include <fmt/format.h>

#include "experiment.hpp"

namespace vane::test {
namespace {

/// The unit cube, bent inside. It repeats along z.
Vec3 bent_cube(const Vec3& s) {
    return {s[0] + 0.06 * std::sin(M_PI * s[0]) * std::sin(M_PI * s[1] + 0.3) * std::cos(2 * M_PI * s[2]),
            s[1] + 0.06 * std::sin(M_PI * s[1]) * std::sin(M_PI * s[0] / 2) * std::sin(2 * M_PI * s[2] + 1),
            s[2] + 0.08 * std::sin(M_PI * s[0] / 2) * std::sin(M_PI * s[1] + 0.5)};
}

const std::vector<PeriodicPair> repeats_along_z{{.name = "span", .motion = {.shift = {0, 0, 1}}}};

/// A smooth flow between sliding isothermal walls, from a uniform inlet to an outlet at uniform pressure, and
/// the sources that make it solve the Navier-Stokes equations. These come from differences, not from the
/// solver's code.
struct ManufacturedFlow {
    FluidSettings fluid;
    ReferenceSettings reference;

    /// Pressure, velocity and temperature.
    Vec<5> at(const Vec3& x) const {
        const double bump = std::sin(M_PI * x[0] / 2) * std::sin(M_PI * x[1]);
        const double phase = 2 * M_PI * x[2];
        const double speed = reference.speed;
        return {reference.pressure + 0.3 * reference.density * speed * speed * (1 - x[0]) *
                                         std::cos(2 * x[1]) * (1 + 0.3 * std::sin(phase)),
                speed * (1 + 0.3 * bump * (1 + 0.5 * std::sin(phase))), 0.15 * speed * bump * std::cos(phase),
                0.15 * speed * bump * std::sin(phase + 1),
                reference.temperature * (1 + 0.1 * bump * std::cos(phase))};
    }

    template <class Function>
    static Vec<5> derivative(const Function& f, const Vec3& x, int axis) {
        constexpr double h = 1e-4;
        return (0.5 / h) * (f(x + h * identity<3>()[axis]) - f(x - h * identity<3>()[axis]));
    }

    Vec<5> flux(const Vec3& x, int a) const {
        const Vec<5> q = at(x);
        Vec<3, Vec<5>> d;
        for (int b = 0; b < 3; ++b) d[b] = derivative([this](const Vec3& y) { return at(y); }, x, b);
        const double cp = fluid.cp();
        const double mu = fluid.viscosity.value_or(sutherland_viscosity(q[4]));
        const double mass = fluid.density.value_or(q[0] / (fluid.gas_constant * q[4])) * q[1 + a];
        Vec<5> f{mass, 0, 0, 0, mass * cp * q[4] - cp * mu / fluid.prandtl * d[a][4]};
        for (int b = 0; b < 3; ++b) {
            const double stress =
                mu * (d[a][1 + b] + d[b][1 + a] - (a == b ? 2.0 / 3 : 0) * (d[0][1] + d[1][2] + d[2][3]));
            f[1 + b] = mass * q[1 + b] + (a == b ? q[0] : 0) - stress;
            if (!fluid.density) f[4] += (0.5 * mass * q[1 + b] - stress) * q[1 + b];
        }
        return f;
    }

    Vec<5> operator()(const Vec3& x) const {
        Vec<5> source{};
        for (int a = 0; a < 3; ++a) source += derivative([&](const Vec3& y) { return flux(y, a); }, x, a);
        return source;
    }
};

constexpr std::array manufactured_fields{"pressure", "u", "v", "w", "temperature"};

Vec<5> manufactured_errors(int cells, Method method, bool constant_density) {
    Problem problem = air_problem(0.3, 400,
                                  {{.name = "imin", .type = BoundaryType::velocity_inlet},
                                   {.name = "imax", .type = BoundaryType::pressure_outlet}});
    for (const char* wall : {"jmin", "jmax"}) {
        problem.boundaries.push_back(
            {.name = wall, .velocity = Vec3{problem.reference.speed, 0, 0}, .temperature = 300});
    }
    problem.solver.method = method;
    if (constant_density) {
        problem.fluid.density = problem.reference.density;
        problem.fluid.viscosity = problem.reference.viscosity;
    }
    const ManufacturedFlow exact{problem.fluid, problem.reference};
    problem.source = exact;
    Experiment run(scramble(mapped_block(3, {cells, cells, cells}, bent_cube), 7), problem, repeats_along_z);
    EXPECT_GT(run.mesh.user.blocks.size(), 2);
    EXPECT_TRUE(run.converges(1e-6));
    Vec<5> errors;
    for (int n = 0; n < 5; ++n)
        errors[n] = run.mean_error(manufactured_fields[n], [&](const Vec3& x) { return exact.at(x)[n]; });
    return errors;
}

void expect_second_order(int cells, Method method, bool constant_density) {
    const Vec<5> coarse = manufactured_errors(cells, method, constant_density);
    const Vec<5> fine = manufactured_errors(2 * cells, method, constant_density);
    for (int n = 0; n < 5; ++n) {
        const double order = std::log2(coarse[n] / fine[n]);
        fmt::print("order of {}: {:.2f}\n", manufactured_fields[n], order);
        EXPECT_GT(order, 1.9) << manufactured_fields[n];
    }
}

TEST(ManufacturedSolution, RoeIsSecondOrderOnACurvedMultiblockGrid) {
    SKIP_WHERE_EMULATED();
    expect_second_order(16, Method::roe, false);
}

TEST(ManufacturedSolution, JstIsSecondOrderOnACurvedMultiblockGrid) {
    SKIP_WHERE_EMULATED();
    expect_second_order(12, Method::jst, false);
}

TEST(ManufacturedSolution, SimpleIsSecondOrderForAGas) {
    SKIP_WHERE_EMULATED();
    expect_second_order(12, Method::simple, false);
}

TEST(ManufacturedSolution, SimpleIsSecondOrderAtConstantDensity) {
    SKIP_WHERE_EMULATED();
    expect_second_order(12, Method::simple, true);
}

TEST(UniformStream, IsPreservedToRoundOffOnCurvedBlocks) {
    for (const char* model : {"laminar", "sa"}) {
        Problem problem = air_problem(0.6, 1e5, {});
        for (const char* side : {"imin", "imax", "jmin", "jmax"}) {
            problem.boundaries.push_back({.name = side, .type = BoundaryType::farfield});
        }
        problem.reference.alpha = 0.4;
        problem.reference.beta = -0.3;
        problem.turbulence.model = model;
        Experiment run(scramble(mapped_block(3, {8, 7, 6}, bent_cube), 3), problem, repeats_along_z);
        for (int n = 0; n < 3; ++n) run.solver->iterate();

        const ReferenceSettings& reference = problem.reference;
        const Vec3 u{std::cos(0.4) * std::cos(0.3), std::sin(0.4) * std::cos(0.3), -std::sin(0.3)};
        const Vec<5> exact = join(reference.pressure, reference.speed * u, reference.temperature);
        for (int n = 0; n < 5; ++n) {
            EXPECT_LT(run.largest_error(manufactured_fields[n], [&](const Vec3&) { return exact[n]; }),
                      1e-13 * std::abs(exact[n]));
        }
        EXPECT_TRUE(run.converges(0, 1)) << "a residual at round-off level counts as converged";
    }
}

}  // namespace
}  // namespace vane::test
