#include "kernels/boundary/conditions.hpp"
#include "samples.hpp"

namespace vane::test {
namespace {

double total_temperature(const State<3>& q) {
    return air.temperature(q.t) + dot(q.u, q.u) / (2 * air.cp);
}

double total_pressure(const State<3>& q) {
    return air.pressure(q.p) * std::pow(total_temperature(q) / air.temperature(q.t), 3.5);
}

TEST(PressureOutlet, SendsInAShockOrAnExpansionThatConservesWhatItMust) {
    Samples samples(11);
    for (int n = 0; n < 200; ++n) {
        const Vec3 outward = samples.direction();
        State<3> inside = samples.state(20);
        inside.u += samples.between(50, 250) * outward;
        const double p = samples.between(-9e4, 2e5);
        const State<3> face = state_behind_wave(air, p, inside, outward);
        const auto mach = [&](const State<3>& q) {
            return dot(q.u, outward) / std::sqrt(air.sound_speed_squared(q.t));
        };
        if (p > inside.p) {
            // Rankine and Hugoniot: the jump of each flux is the shock's speed times that of its conserved
            // variable.
            const Vec<5> flux = euler_flux(air, face, outward) - euler_flux(air, inside, outward);
            const Vec<5> held = air.conserved(face) - air.conserved(inside);
            EXPECT_TRUE(same_flux(flux, (flux[0] / held[0]) * held, 1e-9));
            EXPECT_EQ(face.p, p);
        } else {
            const auto invariant = [&](const State<3>& q) {
                return dot(q.u, outward) + 5 * std::sqrt(air.sound_speed_squared(q.t));
            };
            EXPECT_NEAR(invariant(face), invariant(inside), 1e-9);
            EXPECT_NEAR(air.pressure(face.p) / air.pressure(inside.p),
                        std::pow(air.temperature(face.t) / air.temperature(inside.t), 3.5), 1e-12);
            EXPECT_TRUE(face.p == p ? mach(face) <= 1 : face.p > p && std::abs(mach(face) - 1) < 1e-12);
        }
    }
}

TEST(Inlets, MeetWhatTheyPrescribe) {
    Samples samples(5);
    for (int n = 0; n < 100; ++n) {
        const Vec3 outward = samples.direction();
        Vec3 direction = samples.vector(0.3) - outward;
        direction = (1 / norm(direction)) * direction;
        State<3> inside = samples.state(20);
        inside.u -= 100.0 * outward;
        const Prescribed inlet{.p = 3e4, .u = direction, .t = 25, .flux = 120};

        const State<3> total = total_inlet_state(air, inlet, inside, outward);
        EXPECT_NEAR(total_pressure(total), 1.3e5, 1e-8);
        EXPECT_NEAR(total_temperature(total), 325, 1e-11);
        EXPECT_NEAR(dot(total.u, direction), norm(total.u), 1e-11);

        const State<3> metered = mass_flow_inlet_state(air, inlet, inside, outward);
        EXPECT_NEAR(air.density(metered) * dot(metered.u, outward), -120, 1e-11);
        EXPECT_NEAR(total_temperature(metered), 325, 1e-11);
    }
}

TEST(Outlet, DrawsBackflowFromRestAtItsPressure) {
    const Prescribed outlet{.p = 100, .t = 7};
    const State<3> leaving = pressure_outlet_state<3>(air, outlet, {0, {10, 3, 0}, -5}, {1, 0, 0});
    EXPECT_EQ(leaving.all(), (Vec<5>{100, 10, 3, 0, -5}));
    const State<3> returning = pressure_outlet_state<3>(air, outlet, {0, {-10, 3, 0}, 7}, {1, 0, 0});
    EXPECT_NEAR(total_pressure(returning), 1e5 + 100, 0.1);
    EXPECT_EQ(returning.u, (Vec3{-10, 0, 0}));
}

TEST(Farfield, LetsASoundWaveOutAndNoneIn) {
    const State<3> outside{0, {50, 0, 0}, 0};
    const double impedance = air.density(outside) * std::sqrt(air.sound_speed_squared(0));
    EXPECT_NEAR(farfield_state<3>(air, outside, {10, {50 + 10 / impedance, 0, 0}, 0}, {1, 0, 0}).p, 10,
                1e-10);
    EXPECT_NEAR(farfield_state<3>(air, outside, {10, {50 - 10 / impedance, 0, 0}, 0}, {1, 0, 0}).p, 0, 1e-10);
}

TEST(Farfield, PointVortexHasItsCirculation) {
    const Vec<2> stream{200, 40};
    constexpr int steps = 360;
    double clockwise = 0;
    for (int n = 0; n < steps; ++n) {
        const double angle = 2 * M_PI * n / steps;
        const Vec<2> u = point_vortex_state(air, stream, 30, {20 * std::cos(angle), 20 * std::sin(angle)}).u;
        clockwise += dot(u, {std::sin(angle), -std::cos(angle)}) * 2 * M_PI * 20 / steps;
    }
    EXPECT_NEAR(clockwise, 30, 1e-9);
}

}  // namespace
}  // namespace vane::test
