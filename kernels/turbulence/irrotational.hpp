// Eddy-viscosity models take production from the strain rate, so they produce turbulence where a free stream
// is only strained, as before a leading edge (Durbin, Int. J. Heat Fluid Flow 17, 1996). Once a start has put
// enough eddy viscosity there, it sustains itself, and the run converges to a false steady state.
#pragma once

#include "kernels/transport/transport.hpp"

namespace vane {

template <int D>
struct IrrotationalKernels {
    /// The carrier's velocity gradient, with its strain rate scaled down to at most its vorticity. A shear
    /// layer is unchanged, and irrotational flow produces no turbulence.
    static void limit_strain(const Carrier<D>& carrier, Out gradient);
    /// In each cell, mu_t/mu where the flow is irrotational and strained, and 0 elsewhere.
    static void find_eddy_ratio(const Carrier<D>& carrier, View<const double> eddy_viscosity,
                                double least_strain, View<double> ratio);
};

}  // namespace vane
