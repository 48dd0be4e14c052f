#pragma once

#include <filesystem>

#include "measure/fields.hpp"

namespace vane {

/// Writes profiles/NAME.csv for each outlet, and profiles/periodic.csv for a driven duct, in the form that an
/// inlet's `profile` takes. All ranks call it together.
void write_outlet_profiles(const std::filesystem::path& folder, const Domain& domain, const Plane& plane,
                           const Problem& problem, const SolutionFields& fields);

/// Writes only the velocity and turbulence fields on the periodic section of a driven duct.
void write_periodic_flow(const std::filesystem::path& path, Solver& solver, const Plane& plane,
                         const Problem& problem);

}  // namespace vane
