#include "solver/flow/prescribe.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace vane {
namespace {

/// At constant density only pressure differences matter, so the pressure may be negative.
std::vector<double> pressures(const BoundaryInput& input, const Fluid& fluid, std::string_view column,
                              double uniform) {
    return fluid.is_gas() ? input.positive_values(column, uniform) : input.values(column, uniform);
}

void prescribe_static_state(const BoundaryInput& input, const Fluid& fluid, const Vec3& free_stream,
                            const Plane& plane, std::vector<Prescribed>& all) {
    const BoundarySettings& settings = input.settings();
    const bool at_rest = settings.type == BoundaryType::wall || input.has_velocity();
    const auto u = input.velocities(settings.velocity.value_or(at_rest ? Vec3{} : free_stream));
    // A velocity inlet ignores the pressure, so even for a gas its profile may hold gauge pressures.
    const auto p = settings.type == BoundaryType::velocity_inlet
                       ? std::vector(u.size(), fluid.pressure(0))
                       : pressures(input, fluid, "pressure", settings.pressure.value_or(fluid.pressure(0)));
    const auto t = input.positive_values("temperature", settings.temperature.value_or(fluid.temperature(0)));
    for (std::size_t n = 0; n < u.size(); ++n) {
        all[input.faces()[n]] = {.p = p[n] - fluid.pressure(0),
                                 .u = u[n],
                                 .t = t[n] - fluid.temperature(0),
                                 .flux = settings.heat_flux.value_or(0),
                                 .isothermal = settings.temperature.has_value(),
                                 .point_vortex = settings.point_vortex,
                                 .vortex_centre = plane.point_to_solver(settings.vortex_centre)};
    }
}

/// Leaves the shape of a mass-flow inlet's profile in `flux`, to be scaled once its sum over all ranks is
/// known.
void prescribe_total_state(const Domain& domain, const BoundaryInput& input, const Fluid& fluid,
                           std::vector<Prescribed>& all) {
    const BoundarySettings& settings = input.settings();
    const double heating = fluid.work_share() * square(fluid.reference_speed) / (2 * fluid.cp);
    const double total_pressure =
        fluid.pressure(fluid.is_gas() ? fluid.isentropic_pressure(0, 0, heating)
                                      : 0.5 * fluid.fixed_density * square(fluid.reference_speed));
    const auto p =
        pressures(input, fluid, "total_pressure", settings.total_pressure.value_or(total_pressure));
    const auto t = input.positive_values("total_temperature",
                                         settings.total_temperature.value_or(fluid.temperature(heating)));
    const auto u = input.velocities(settings.direction.value_or(Vec3{}));
    for (std::size_t n = 0; n < u.size(); ++n) {
        const Vec3 inward = -domain.boundary_faces()[input.faces()[n]].normal;
        const Vec3 direction = norm(u[n]) > 0 ? (1 / norm(u[n])) * u[n] : inward;
        if (dot(direction, inward) < 0.01) {
            reject("{}: the flow direction of boundary '{}' does not point into the grid", settings.origin,
                   settings.name);
        }
        all[input.faces()[n]] = {.p = p[n] - fluid.pressure(0),
                                 .u = direction,
                                 .t = t[n] - fluid.temperature(0),
                                 .flux = dot(input.has_velocity() ? u[n] : direction, inward)};
    }
}

void scale_to_mass_flow(const Domain& domain, const BoundaryInput& input, double depth,
                        std::vector<Prescribed>& all) {
    double sum = 0;
    for (const int f : input.faces()) sum += all[f].flux * domain.boundary_faces()[f].area * depth;
    sum = domain.world().sum(sum);
    for (const int f : input.faces()) all[f].flux *= input.settings().mass_flow.value_or(0) / sum;
}

}  // namespace

Fluid make_fluid(const FluidSettings& fluid, const ReferenceSettings& reference) {
    const double cp = fluid.cp();
    // At constant density this makes the speed of sound too large to matter.
    const double stiff = square(1e4 * reference.speed) / reference.temperature;
    return {.gamma = fluid.gamma,
            .gas_constant = fluid.density ? stiff : fluid.gas_constant,
            .cp = cp,
            .cp_over_prandtl = cp / fluid.prandtl,

            .fixed_viscosity = fluid.viscosity.value_or(0),
            .reference_pressure = reference.pressure,
            .reference_temperature = reference.temperature,
            .reference_speed = reference.speed,
            .fixed_density = fluid.density.value_or(0)};
}

Vec3 initial_velocity(const Problem& problem, const Grid& grid, const Vec3& free_stream) {
    if (const std::optional<DriveSettings>& drive = problem.drive) {
        const double speed = drive->bulk_velocity.value_or(
            std::copysign(problem.reference.speed, drive->pressure_gradient.value_or(1)));
        return (speed / norm(drive->translation)) * drive->translation;
    }
    const bool open = std::any_of(problem.boundaries.begin(), problem.boundaries.end(),
                                  [](const auto& b) { return !is_impermeable(b.type); }) ||
                      std::any_of(grid.connections.begin(), grid.connections.end(),
                                  [](const auto& c) { return c.motion.moves(); });
    return open ? free_stream : Vec3{};
}

std::vector<Prescribed> prescribe(const Domain& domain, const Plane& plane,
                                  std::span<const BoundaryInput> inputs, const Fluid& fluid,
                                  const Vec3& free_stream) {
    std::vector<Prescribed> all(domain.boundary_faces().size());
    domain.world().agree([&] {
        for (const BoundaryInput& input : inputs) {
            const BoundarySettings& settings = input.settings();
            if (settings.point_vortex &&
                (domain.dimension() == 3 ||
                 is_supersonic<3>(fluid, {0, free_stream, 0}, (1 / norm(free_stream)) * free_stream))) {
                reject("{}: point_vortex on boundary '{}' needs a 2D grid and a subsonic free stream",
                       settings.origin, settings.name);
            }
            if (settings.type == BoundaryType::total_inlet ||
                settings.type == BoundaryType::mass_flow_inlet) {
                prescribe_total_state(domain, input, fluid, all);
            } else {
                prescribe_static_state(input, fluid, free_stream, plane, all);
            }
        }
    });
    for (const BoundaryInput& input : inputs) {
        if (input.settings().type == BoundaryType::mass_flow_inlet)
            scale_to_mass_flow(domain, input, plane.depth, all);
    }
    return all;
}

double driven_speed(const Domain& domain, const Fluid& fluid, std::span<const Prescribed> prescribed) {
    const double density = fluid.density(State<3>{});
    Vec3 largest{0, -HUGE_VAL, -HUGE_VAL};  // speed, pressure, and minus the pressure
    for (std::size_t f = 0; f < prescribed.size(); ++f) {
        const BoundaryType type = domain.boundary_faces()[f].type;
        const Prescribed& given = prescribed[f];
        if (is_impermeable(type) || type == BoundaryType::supersonic_outlet) continue;
        if (type == BoundaryType::mass_flow_inlet) largest[0] = std::max(largest[0], given.flux / density);
        if (type == BoundaryType::velocity_inlet || type == BoundaryType::supersonic_inlet ||
            type == BoundaryType::farfield)
            largest[0] = std::max(largest[0], norm(given.u));
        if (prescribes_flow_rate(type)) continue;
        largest[1] = std::max(largest[1], given.p);
        largest[2] = std::max(largest[2], -given.p);
    }
    domain.world().max(largest.at);
    const double by_pressure = std::sqrt(2 * std::max(largest[1] + largest[2], 0.0) / density);
    return std::max(largest[0], std::min(by_pressure, std::sqrt(fluid.sound_speed_squared(0))));
}

}  // namespace vane
