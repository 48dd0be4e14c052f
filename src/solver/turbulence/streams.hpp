#pragma once

#include "case/input/boundary_options.hpp"
#include "case/turbulence_model.hpp"
#include "solver/boundary_input.hpp"

namespace vane {

/// For each of the model's fields, its value in a stream that comes in through each boundary face.
std::vector<std::vector<double>> inflow_values(const Domain& domain, const TurbulenceModel& model,
                                               const Problem& problem, std::span<const BoundaryInput> inputs);

/// The furthest that a cell is from a wall.
double half_width(const Domain& domain, View<const double> wall_distance);

/// Nothing enters a driven duct, and a free stream's faint turbulence might leave it laminar.
Stream starting_stream(const Domain& domain, const Problem& problem, View<const double> wall_distance);

}  // namespace vane
