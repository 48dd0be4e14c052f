#pragma once

#include <string>
#include <vector>

#include "solver/solver.hpp"

namespace vane {

/// The solution as users see it: absolute values in SI, in the axes of their grid.
class SolutionFields {
public:
    SolutionFields(Solver& solver, const Problem& problem);

    /// u, v, w, pressure and temperature; the model's fields and mu_t; then density, mach and wall_distance.
    const std::vector<std::string>& names() const { return names_; }
    /// A value for each index of the domain's layout, valid in cells and in their first ghosts.
    std::vector<double> values(const std::string& name) const;

private:
    std::vector<double> stored(const std::string& name) const;

    std::vector<NamedField> fields_;
    FluidSettings fluid_;
    ReferenceSettings reference_;
    std::vector<std::string> names_{"u", "v", "w", "pressure", "temperature"};
};

}  // namespace vane
