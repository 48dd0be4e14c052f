#pragma once

#include "kernels/flux/flow.hpp"
#include "kernels/transport/transport.hpp"
#include "solver/boundary_input.hpp"

namespace vane {

/// The Navier-Stokes equations on a domain: the state, and all of the way to the residual but the inner
/// fluxes.
template <int D>
class NavierStokes {
public:
    /// Starts from the reference state, without eddy viscosity.
    NavierStokes(Domain& domain, const Mesh& mesh, const Problem& problem,
                 std::span<const BoundaryInput> inputs);

    const Flow<D>& flow() const { return flow_; }
    Field& state() { return state_; }
    Field& eddy() { return eddy_; }
    View<double> density() { return properties_[0]; }
    /// Of a manufactured solution; otherwise empty.
    View<const double> mass_source() const { return source_ ? (*source_)[0] : View<const double>{}; }
    /// The flow as a turbulence model sees it. It needs update_properties, and the mass fluxes of a residual.
    Carrier<D> carrier() const;

    /// Ghost cells, from the state.
    void update_ghosts();
    /// Ghost cells and gradients.
    void update_gradients();
    void update_properties();
    /// Adds the boundaries' fluxes and the sources to the inner fluxes, which a scheme has stored.
    void finish_residual(Out residual);

    /// What the present fluxes give as lift, as a circulation; 0 without a point vortex.
    double circulation_of_lift() const;
    void set_circulation(double circulation);
    void set_drive(const Vec<D>& force) { flow_.forces.drive = force; }
    /// The mean gradient of a temperature that is otherwise periodic.
    void set_temperature_ramp(const Vec3& gradient) { temperature_ramp_ = gradient; }

private:
    Domain& domain_;
    Vec<D> free_stream_;
    bool has_vortex_;
    Vec3 temperature_ramp_{};
    Buffer<Prescribed> prescribed_;
    Buffer<int> zone_;
    Buffer<PorousLoss> losses_;
    Field state_;
    Field gradient_;
    Field eddy_;
    Field flux_;
    Field properties_;
    std::optional<Field> source_;
    Flow<D> flow_;
};

}  // namespace vane
