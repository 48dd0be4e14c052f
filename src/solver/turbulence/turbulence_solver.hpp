#pragma once

#include <memory>

#include "kernels/turbulence/closure.hpp"
#include "solver/boundary_input.hpp"
#include "solver/linear/hierarchy.hpp"

namespace vane {

/// The equations of a turbulence model, solved apart from the mean flow that carries them.
template <int D>
class TurbulenceSolver {
public:
    virtual ~TurbulenceSolver() = default;

    virtual std::vector<NamedField> unknowns() = 0;
    /// The same, as one field.
    virtual Field& values() = 0;
    virtual View<double> wall_distance() = 0;

    /// Brings the ghost cells and the eddy viscosity and conductivity up to date with the unknowns and the
    /// mean flow.
    virtual void refresh(Out eddy) = 0;
    /// `rate` is V/dt, for the pseudo-time step dt.
    virtual std::vector<Residual> residuals(View<const double> rate) = 0;
    /// Takes the model's steps in the present mean flow, and returns the residuals from before them.
    virtual std::vector<Residual> advance(View<const double> rate, int most_steps) = 0;
};

/// Null for laminar flow. The views in `carrier` must outlive it.
template <int D>
std::unique_ptr<TurbulenceSolver<D>> make_turbulence_solver(Domain& domain, Hierarchy& hierarchy,
                                                            const Carrier<D>& carrier, const Problem& problem,
                                                            std::span<const BoundaryInput> inputs);

}  // namespace vane
