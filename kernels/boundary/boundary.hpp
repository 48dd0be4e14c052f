#pragma once

#include "kernels/flux/flow.hpp"
#include "kernels/linear/stencil.hpp"

namespace vane {

/// The flow on one boundary face. Fluxes and forces are per unit area.
struct SurfaceValues {
    double gauge_pressure;
    double temperature;
    double density;
    double viscosity;
    double mass_flux;   ///< out of the fluid
    double heat_flux;   ///< into the fluid
    Vec3 friction;      ///< the viscous force on the boundary
    double inner_mach;  ///< in the cell, along the outward normal; 0 at constant density
    double given_gauge_pressure;
};

/// The boundary conditions of the mean flow.
template <int D>
struct BoundaryKernels {
    /// Puts each face's state in its ghost cell.
    static void states(const Flow<D>& flow);
    static void fluxes(const Flow<D>& flow, const Fluxes<D>& through);
    /// Adds d(outward boundary flux)/d(cell state) to each cell's diagonal block, with the state in units of
    /// Flow::scales.
    static void jacobians(const Flow<D>& flow, const Stencil<DenseForm<D + 2, D>>& matrix);
    static void sample(const Flow<D>& flow, View<SurfaceValues> values);

    /// The force on this rank's walls and slip walls.
    static Vec<D> wall_force(const Flow<D>& flow);
    /// Sets the outer state on far-field faces that have the point-vortex correction. For 2D only.
    static void place_vortex(const Flow<D>& flow, const Vec<D>& free_stream, double circulation);

    /// The volume flow rate in through `faces`, from the velocities in their ghost cells, and their total
    /// area.
    static Vec<2> inflow_and_area(const Flow<D>& flow, View<const Index> faces);
    /// The mass flow out through `faces`, from the last fluxes.
    static double outflow(const Flow<D>& flow, View<const Index> faces);
    static void prescribe_pressure(const Flow<D>& flow, View<const Index> faces, double gauge_pressure);
    /// Prescribes u = factor * u_ghost - inwards * n on each of `faces`, n being the outward normal.
    static void adopt_velocities(const Flow<D>& flow, View<const Index> faces, double factor, double inwards);
};

}  // namespace vane
