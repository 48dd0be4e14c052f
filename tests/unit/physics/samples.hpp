#pragma once

#include <gtest/gtest.h>

#include <random>

#include "kernels/flux/roe.hpp"

namespace vane::test {

constexpr Fluid air{.gamma = 1.4,
                    .gas_constant = 287,
                    .cp = 1004.5,
                    .cp_over_prandtl = 1004.5 / 0.72,

                    .fixed_viscosity = 0,
                    .reference_pressure = 1e5,
                    .reference_temperature = 300,
                    .reference_speed = 50};

class Samples {
public:
    explicit Samples(unsigned seed) : engine_(seed) {}

    double between(double low, double high) { return std::uniform_real_distribution(low, high)(engine_); }
    Vec3 vector(double size) { return {between(-size, size), between(-size, size), between(-size, size)}; }
    Vec3 direction() {
        const Vec3 any = vector(1);
        return (1 / norm(any)) * any;
    }
    State<3> state(double speed = 100) { return {between(-2e4, 2e4), vector(speed), between(-50, 50)}; }

private:
    std::mt19937 engine_;
};

/// Compares fluxes on the scale of each equation's flux at the speed of sound.
inline ::testing::AssertionResult same_flux(const Vec<5>& a, const Vec<5>& b, double tolerance) {
    const Vec<5> scale{350, 1e5, 1e5, 1e5, 4e7};
    for (int e = 0; e < 5; ++e) {
        if (!(std::abs(a[e] - b[e]) <= tolerance * scale[e])) {
            return ::testing::AssertionFailure() << "equation " << e << ": " << a[e] << " against " << b[e];
        }
    }
    return ::testing::AssertionSuccess();
}

}  // namespace vane::test
