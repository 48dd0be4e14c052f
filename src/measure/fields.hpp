#pragma once

#include <string>
#include <vector>

#include "solver/solver.hpp"

namespace vane {

/// The solution as users see it: absolute values in SI, in the axes of their grid.
class SolutionFields {
public:
    SolutionFields(Solver& solver, const Plane& plane, const Problem& problem);

    /// u, v, w, pressure and temperature; the turbulence model's fields and mu_t; then density, mach (for a
    /// gas), wall_distance, and the solver's other derived fields.
    const std::vector<std::string>& names() const { return names_; }
    /// Rejects the name of a field that cannot be interpolated.
    void require(const std::string& name, const std::string& origin) const;
    /// A value for each index of the domain's layout, valid in cells and the first ghost layer. Collective.
    std::vector<double> values(const std::string& name) const { return values(name, std::nullopt); }
    /// The values at `indices` only; no others are copied from the device.
    std::vector<double> values(const std::string& name,
                               const std::optional<std::vector<Index>>& indices) const;

private:
    std::vector<DerivedField> fields_;
    const Domain& domain_;
    Plane plane_;
    const Problem& problem_;
    std::vector<std::string> names_{"u", "v", "w", "pressure", "temperature"};
};

}  // namespace vane
