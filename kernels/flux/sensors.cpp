#include "kernels/flux/sensors.hpp"

#include "kernels/exec/launch.hpp"

namespace vane {
namespace {

/// Rises smoothly from 0 at `onset` to 1 at `full`.
struct Ramp {
    double onset;
    double full;

    VANE_FUNCTION double operator()(double x) const { return smooth_step((x - onset) / (full - onset)); }
};

struct Thresholds {
    Ramp weak_shock{0.01, 0.05};
    Ramp strong_shock{0.3, 1.2};
    /// In clearly supersonic flow the wiggles behind an oblique shock travel along it and do not die out.
    Ramp supersonic{1.5, 2};
    Ramp near_sonic{0.85, 1.05};
    /// A relative jump of pressure so large, of either sign, that an unlimited slope could make the pressure
    /// negative.
    Ramp unresolved{0.4, 0.8};
};

}  // namespace

template <int D>
bool SensorKernels<D>::may_have_shocks(const Flow<D>& flow, bool is_steady) {
    const Thresholds ramps;
    // Two pressures within this fraction of the reference cannot differ by enough.
    const double least_jump = is_steady ? ramps.unresolved.onset : ramps.weak_shock.onset;
    const double pressure_range = least_jump / (2 + least_jump) * flow.fluid.reference_pressure;
    return reduce<1>("shock screen", flow.grid.cells, Max{}, [=] VANE_KERNEL(Cell cell) {
               const auto q = State<D>::at(flow.state, cell.index);
               const double speed =
                   dot(q.u, q.u) / (square(ramps.near_sonic.onset) * flow.fluid.sound_speed_squared(q.t));
               return Vec<1>{at_least(speed, std::abs(q.p) / pressure_range)};
           })[0] > 1;
}

template <int D>
void SensorKernels<D>::find(const Flow<D>& flow, const SensorSettings& settings, Out sensors) {
    const Thresholds ramps;
    const double always_sonic = indicator(!settings.is_steady);
    const double plain_floor = flow.upwinding.least_speed;
    for_each("sensors", flow.grid.cells, [=] VANE_KERNEL(Cell cell) {
        const Fluid& fluid = flow.fluid;
        const auto own = State<D>::at(flow.state, cell.index);
        const double c2 = fluid.sound_speed_squared(own.t);
        const double sound = std::sqrt(c2);
        double mach2 = dot(own.u, own.u) / c2;
        double strength = 0;
        double jump = 0;
        double difference = 0;
        VANE_UNROLL
        for (int side = 0; side < 2 * D; ++side) {
            const Index j = cell.across(side);
            const auto other = State<D>::at(flow.state, j);
            const Vec<D> area = flow.grid.outward_area(cell, side);
            const double compression =
                fluid.gamma * dot(own.u - other.u, area) / std::sqrt(c2 * dot(area, area) + tiny);
            const double dp = std::abs(other.p - own.p);
            const double relative = dp / fluid.pressure(at_most(own.p, other.p));
            mach2 = at_least(mach2, dot(other.u, other.u) / fluid.sound_speed_squared(other.t));
            strength = at_least(strength, at_most(relative, compression));
            jump = at_least(jump, relative);
            difference = at_least(difference, dp);
        }
        const double mach = std::sqrt(mach2);
        const double at_shock = ramps.weak_shock(strength) * at_least(ramps.near_sonic(mach), always_sonic);
        const double unlimited = (1 - at_shock) * (1 - ramps.unresolved(jump)) * (1 - ramps.supersonic(mach));
        // Beyond transonic speeds the tails of a shock need the dissipation too.
        const double strong = ramps.strong_shock(strength * (1 + 2 * ramps.supersonic(mach)));
        const double driven = at_most(std::sqrt(2 * difference / fluid.density(own)), settings.fastest_floor);
        const double floor = at_least(plain_floor, driven);
        sensors(0, cell.index) = within(1 - unlimited, settings.least_limiting, settings.most_limiting);
        sensors(1, cell.index) = strong;
        sensors(2, cell.index) = floor + strong * at_least(sound - floor, 0);
    });
}

template struct SensorKernels<2>;
template struct SensorKernels<3>;

}  // namespace vane
