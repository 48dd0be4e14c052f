#pragma once

#include "case/turbulence_model.hpp"
#include "solver/boundary_input.hpp"

namespace vane {

/// For each of the model's fields, the inflow value on each boundary face.
std::vector<std::vector<double>> inflow_values(const Domain& domain, const TurbulenceModel& model,
                                               const Problem& problem, std::span<const BoundaryInput> inputs);

/// The largest wall distance of any cell, at most the domain's extent.
double half_width(const Domain& domain, View<const double> wall_distance);

/// The initial turbulence: the free stream's, but with stronger defaults in a driven duct, which has no
/// inflow and might otherwise stay laminar.
Stream starting_stream(const Domain& domain, const Problem& problem, View<const double> wall_distance);

}  // namespace vane
