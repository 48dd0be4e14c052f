#include "kernels/flux/jacobian.hpp"
#include "kernels/flux/muscl.hpp"
#include "kernels/flux/viscous.hpp"
#include "kernels/math/motion.hpp"
#include "samples.hpp"

namespace vane::test {
namespace {

constexpr Upwinding plain_roe{HUGE_VAL, 0};
constexpr Upwinding preconditioned{50, 0.1};

TEST(Roe, IsConsistentConservativeAndIndependentOfTheAxes) {
    Samples samples(1);
    for (int n = 0; n < 200; ++n) {
        const State<3> a = samples.state(300);
        const State<3> b = samples.state(300);
        const Vec3 area = samples.vector(1);
        const Vec<5> flux = roe_flux(air, preconditioned, a, b, area);
        EXPECT_TRUE(same_flux(roe_flux(air, preconditioned, a, a, area), euler_flux(air, a, area), 1e-14));
        EXPECT_TRUE(same_flux(-roe_flux(air, preconditioned, b, a, -area), flux, 1e-14));

        const Motion turn = rotation_about(samples.direction(), samples.between(0, 6));
        const auto turned = [&](const State<3>& q) { return State<3>{q.p, turn(q.u), q.t}; };
        EXPECT_TRUE(same_flux(roe_flux(air, preconditioned, turned(a), turned(b), turn(area)),
                              turned(State<3>::of(flux)).all(), 1e-13));
    }
}

// Roe's property U: his average makes A (W_R - W_L) = F_R - F_L, so supersonic flow takes the upstream flux.
TEST(Roe, TakesTheUpstreamFluxInSupersonicFlow) {
    Samples samples(2);
    for (int n = 0; n < 200; ++n) {
        const Vec3 normal = samples.direction();
        State<3> a = samples.state();
        State<3> b = samples.state();
        a.u += 700.0 * normal;
        b.u += 700.0 * normal;
        EXPECT_TRUE(
            same_flux(roe_flux(air, preconditioned, a, b, normal), euler_flux(air, a, normal), 1e-13));
    }
}

TEST(Roe, KeepsAContactAndAShearLayerSharp) {
    const State<3> a{500, {0, 30, -4}, 20};
    const State<3> b{500, {0, -10, 9}, -40};
    EXPECT_TRUE(same_flux(roe_flux(air, preconditioned, a, b, {1, 0, 0}), {0, 500, 0, 0, 0}, 1e-15));
}

// At Mach 2 the Rankine-Hugoniot relations give ratios of 4.5 in pressure and 8/3 in density.
TEST(Roe, HoldsAStandingShockButNotAnExpansionShock) {
    const double speed = 2 * std::sqrt(air.sound_speed_squared(0));
    const State<3> ahead{0, {speed, 0, 0}, 0};
    const State<3> behind{3.5e5, {speed * 3 / 8, 0, 0}, 300 * (4.5 * 3 / 8 - 1)};
    const Vec<5> exact = euler_flux(air, ahead, {1, 0, 0});
    EXPECT_TRUE(same_flux(roe_flux(air, plain_roe, ahead, behind, {1, 0, 0}), exact, 1e-13));
    EXPECT_TRUE(same_flux(roe_flux(air, plain_roe, behind, ahead, {1, 0, 0}), exact, 1e-13));
    EXPECT_FALSE(same_flux(roe_flux(air, preconditioned, behind, ahead, {1, 0, 0}), exact, 1e-2));
}

// In gas at rest a jump in normal velocity is resisted by rho c du/2, and by rho U_r du/2 when
// preconditioned.
TEST(Roe, PreconditioningReplacesTheSpeedOfSound) {
    const State<3> a{0, {0.01, 0, 0}, 0};
    const State<3> b{0, {-0.01, 0, 0}, 0};
    const double rho = air.density(a);
    EXPECT_NEAR(roe_flux(air, plain_roe, a, b, {1, 0, 0})[1],
                rho * std::sqrt(air.sound_speed_squared(0)) * 0.01, 1e-3);
    EXPECT_NEAR(roe_flux(air, preconditioned, a, b, {1, 0, 0})[1], rho * 50 * 0.01, 1e-3);
}

TEST(Jacobian, MatchesDifferencesOfTheFlux) {
    Samples samples(3);
    const Vec<5> scale{1e5, 350, 350, 350, 300};
    for (int n = 0; n < 100; ++n) {
        const State<3> q = samples.state(n % 2 == 0 ? 40 : 300);
        const Vec3 area = samples.vector(1);
        const Linearised<3> linear(air, q);
        Dense<5> by_right = linear.euler(0.5 * area);
        by_right -= linear.dissipation(air, preconditioned, 0.5 * area);
        for (int c = 0; c < 5; ++c) {
            Vec<5> step{};
            step[c] = 1e-7 * scale[c];
            const auto flux = [&](const Vec<5>& right) {
                return roe_flux(air, preconditioned, q, State<3>::of(right), area);
            };
            Vec<5> column;
            for (int r = 0; r < 5; ++r) column[r] = scale[c] * by_right.column[c][r];
            EXPECT_TRUE(same_flux(column, 0.5e7 * (flux(q.all() + step) - flux(q.all() - step)), 1e-4));
        }
    }
}

TEST(Dense, InverseUndoesTheProduct) {
    Samples samples(4);
    Dense<5> matrix;
    for (int c = 0; c < 5; ++c) {
        for (int r = 0; r < 5; ++r) matrix.column[c][r] = float(samples.between(-1, 1) + (r == c ? 5 : 0));
    }
    const Column<5> x{1, -2, 3, 0.5, 4};
    EXPECT_LT(norm(matrix.inverse() * (matrix * x) - x), 1e-5);
}

// The means of x^2 over unit cells at 1, 2 and 3 are x^2 + 1/12, and its value on the face at 2.5 is 6.25.
TEST(Muscl, IsExactForAParabolaAtKappaOneThird) {
    EXPECT_NEAR(4 + 1.0 / 12 + muscl_step<Limiter::none>(3, 5, 1.0 / 3, 0), 6.25, 1e-14);
}

TEST(Muscl, LimitersKeepSlopesAndFlattenAtAStep) {
    EXPECT_DOUBLE_EQ(muscl_step<Limiter::van_albada>(2, 2, 1.0 / 3, 1e-3), 1);
    EXPECT_DOUBLE_EQ(muscl_step<Limiter::minmod>(-2, -3, 1.0 / 3, 0), -1);
    EXPECT_NEAR(muscl_step<Limiter::van_albada>(1, 0, 1.0 / 3, 1e-3), 0, 1e-6);
    EXPECT_EQ(muscl_step<Limiter::minmod>(1, -1, 1.0 / 3, 0), 0);
}

TEST(Viscous, RigidRotationAndUniformSwellingCarryNoStress) {
    const FlowGradient<3> gradient{Vec3{2, -3, 1}, Vec3{3, 2, 5}, Vec3{-1, -5, 2}, Vec3{}};
    EXPECT_LT(norm(traction<3>(gradient, 0, 1, {0.3, -0.2, 0.9})), 1e-14);
}

}  // namespace
}  // namespace vane::test
