#pragma once

#include "kernels/linear/stencil.hpp"
#include "kernels/pressure/rhie_chow.hpp"

namespace vane {

struct Relaxation {
    double cfl;       ///< alpha/(1 - alpha), for a relaxation factor alpha
    bool consistent;  ///< SIMPLEC, not SIMPLE
    double pressure;
};

/// The first half of a SIMPLE step: the changes of velocity and temperature, from the full residual and an
/// upwind matrix (deferred correction).
template <int D>
struct PredictorKernels {
    /// V/dt for the under-relaxation, and the mobility: the velocity change per unit pressure gradient in one
    /// step.
    static void rates(const Flow<D>& flow, const Relaxation& relaxation, View<double> rate,
                      View<double> mobility);
    /// Adds injected mass, `emitted` per volume and time, to the relaxation, as an inflow to the cell would
    /// be.
    static void allow_for_injection(const Flow<D>& flow, View<const double> emitted, View<double> rate,
                                    View<double> mobility);
    /// The first overload omits the coupling between velocity components.
    static void assemble_momentum(const Flow<D>& flow, In residual, View<const double> rate,
                                  const Equations<ComponentsForm<D>>& equations);
    static void assemble_momentum(const Flow<D>& flow, In residual, View<const double> rate,
                                  const Equations<DenseForm<D, D>>& equations);
    /// The pseudo-time step is `longer` times that of the momentum equations.
    static void assemble_energy(const Flow<D>& flow, In residual, View<const double> rate, double longer,
                                const Equations<ScalarsForm<1, D>>& equations);
    /// `unknowns` is the number per cell in `change`, including any padding.
    static void add_velocity(const Flow<D>& flow, View<const float> change, int unknowns);
    static void add_temperature(const Flow<D>& flow, View<const float> change);
};

}  // namespace vane
