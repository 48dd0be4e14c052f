#pragma once

#include "solver/boundary_input.hpp"

namespace vane {

Fluid make_fluid(const FluidSettings& fluid, const ReferenceSettings& reference);

/// The free stream, except in a driven periodic duct (a uniform flow along it) and in a closed box (zero).
Vec3 initial_velocity(const Problem& problem, const Grid& grid, const Vec3& free_stream);

/// What the case prescribes on each of the domain's boundary faces. `free_stream` is in the user's axes.
std::vector<Prescribed> prescribe(const Domain& domain, const Plane& plane,
                                  std::span<const BoundaryInput> inputs, const Fluid& fluid,
                                  const Vec3& free_stream);

/// The largest speed that the boundaries give or that their pressures can drive, up to that of sound.
double driven_speed(const Domain& domain, const Fluid& fluid, std::span<const Prescribed> prescribed);

}  // namespace vane
