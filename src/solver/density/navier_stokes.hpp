#pragma once

#include "kernels/flux/flow.hpp"
#include "kernels/transport/transport.hpp"
#include "solver/boundary_input.hpp"

namespace vane {

/// The compressible Navier-Stokes equations on a domain: the state, and the way from it to the residual.
template <int D>
class NavierStokes {
public:
    /// Starts from the reference state, without eddy viscosity.
    NavierStokes(Domain& domain, const Mesh& mesh, const Problem& problem,
                 std::span<const BoundaryInput> inputs);

    const Flow<D>& flow() const { return flow_; }
    Field& state() { return state_; }
    Field& eddy_viscosity() { return eddy_viscosity_; }
    View<double> density() { return properties_[0]; }
    /// The flow as a turbulence model sees it. It needs update_properties, and the mass fluxes of a residual.
    Carrier<D> carrier() const;

    /// Ghost cells and gradients, from the state.
    void update_gradients();
    void update_properties();
    /// Fluxes and their sum, from the state, the gradients and the eddy viscosity.
    void find_residual(Out residual);

    /// What the present fluxes give as lift, as a circulation; 0 without a point vortex.
    double circulation_of_lift() const;
    void set_circulation(double circulation);

private:
    Domain& domain_;
    Vec<D> free_stream_;
    bool has_vortex_;
    Buffer<Prescribed> prescribed_;
    Field state_;
    Field gradient_;
    Field eddy_viscosity_;
    Field flux_;
    Field properties_;
    std::optional<Field> source_;
    Flow<D> flow_;
};

}  // namespace vane
