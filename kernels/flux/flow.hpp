#pragma once

#include "kernels/boundary/conditions.hpp"
#include "kernels/flux/anisotropy.hpp"
#include "kernels/flux/roe.hpp"
#include "kernels/source/body.hpp"

namespace vane {

struct Reconstruction {
    Limiter limiter;
    double kappa;
    Scheme scheme = Scheme::muscl;
    double slope_share = 1;  ///< 0 gives the first-order scheme, with which a run starts
};

/// The physical time derivative in an implicit step: rate * capacity * (conserved variables - past).
struct TimeDerivative {
    double rate = 0;  ///< 0 outside an implicit time step
    /// The cell volumes that the spatial scheme uses.
    View<const double> capacity;
    In past;
};

/// The coefficients k2 and k4 of the second- and fourth-difference dissipation in the JST scheme.
struct JstDissipation {
    double second;
    double fourth;
    double least_second = 0;  ///< the floor on e2; 1/2 gives the first-order upwind scheme
};

/// How the scheme adapts to the flow in one cell; see kernels/flux/sensors.hpp.
struct Sensors {
    static constexpr int components = 3;

    double limiting;      ///< the limiter's weight, from 0 to 1
    double strong_shock;  ///< from 0 to 1: the weight of the first-order HLL flux
    double least_speed;   ///< the floor on the preconditioning speed

    VANE_FUNCTION static Sensors at(In field, Index i) { return {field(0, i), field(1, i), field(2, i)}; }

    /// For the face between two cells.
    VANE_FUNCTION Sensors with(const Sensors& other) const {
        const auto either = [](double a, double b) { return a + b - a * b; };
        return {either(limiting, other.limiting), either(strong_shock, other.strong_shock),
                at_least(least_speed, other.least_speed)};
    }

    /// Rusanov's dissipation spreads a strong shock over about four cells, and Newton's method can then move
    /// it.
    VANE_FUNCTION Upwinding applied_to(const Upwinding& plain) const {
        return {least_speed, blend(strong_shock, at_least(plain.entropy_fix, 0.5), plain.entropy_fix),
                blend(strong_shock, 1.0, plain.least_convection), plain.rusanov_share + 0.5 * strong_shock};
    }
};

/// The mean flow on this rank, as its kernels see it.
template <int D>
struct Flow {
    static constexpr int equations = D + 2;

    Geometry<D> grid;
    Fluid fluid;
    Upwinding upwinding;
    Reconstruction reconstruction;
    View<Prescribed> prescribed;  ///< for each boundary face
    Out state;
    Out gradient;
    In eddy;  ///< eddy viscosity and conductivity; on a wall face, the wall function's addition
    /// For each axis, the mass flow through each face towards increasing index.
    Out mass_flow;

    BodyForces<D> forces;
    AnisotropyView<D> anisotropy;
    double stiffening = 1;  ///< the factor on the eddy viscosity in the pressure-based solver's coefficients

    TimeDerivative inertia;
    /// For each cell, the fraction of the scheme's upwind dissipation that is kept. Above 1 counts as 1.
    View<const double> upwind_share;
    /// For the fifth-order schemes: each cell's mean area across each axis, as Geometry::areas.
    In sections;
    /// For each cell, its Sensors. Where they would change nothing the field is empty, and kernels do not
    /// read it.
    In sensors;

    bool has_sensors() const { return sensors.components() > 0; }
    template <bool sensed>
    VANE_FUNCTION Upwinding upwinding_between(Index i, Index j) const {
        if constexpr (sensed) {
            return Sensors::at(sensors, i).with(Sensors::at(sensors, j)).applied_to(upwinding);
        } else {
            return upwinding;
        }
    }

    VANE_FUNCTION double upwind_share_at(const Face& face) const {
        return at_most(at_least(upwind_share[face.left()], upwind_share[face.right]), 1);
    }
    VANE_FUNCTION bool has_sources() const { return forces.any || grid.axisymmetric > 0; }
    VANE_FUNCTION double outflow(const Cell& cell, int side) const {
        return (side % 2 == 0 ? -1 : 1) * mass_flow.read(side / 2, cell.face(side));
    }
    VANE_FUNCTION Diffusivities eddy_at(Index i) const { return {eddy(0, i), eddy(1, i)}; }
    VANE_FUNCTION Diffusivities eddy_between(Index i, Index j) const {
        return {0.5 * (eddy(0, i) + eddy(0, j)), 0.5 * (eddy(1, i) + eddy(1, j))};
    }

    /// The reference scale of each unknown: rho U^2 for pressure, U for velocity, and the reference
    /// temperature.
    VANE_FUNCTION Vec<D + 2> scales() const {
        Vec<D> speed;
        for (int a = 0; a < D; ++a) speed[a] = fluid.reference_speed;
        return join(fluid.density(State<D>{}) * square(fluid.reference_speed), speed,
                    fluid.reference_temperature);
    }
};

/// The face fluxes towards increasing index. Those of momentum and energy are temporary, until they have been
/// summed into the residual. The mass flux is kept in the Flow.
template <int D>
struct Fluxes {
    static constexpr int components = D * (D + 1);

    Out mass;
    Out others;

    VANE_FUNCTION void store_momentum_energy(int axis, Index face, const Vec<D + 2>& flux) const {
        for (int c = 0; c <= D; ++c) others(axis * (D + 1) + c, face) = flux[1 + c];
    }
    VANE_FUNCTION void add_momentum_energy(int axis, Index face, const Vec<D + 2>& flux) const {
        for (int c = 0; c <= D; ++c) others(axis * (D + 1) + c, face) += flux[1 + c];
    }
    VANE_FUNCTION void store(int axis, Index face, const Vec<D + 2>& flux) const {
        mass(axis, face) = flux[0];
        store_momentum_energy(axis, face, flux);
    }
    VANE_FUNCTION void add(int axis, Index face, const Vec<D + 2>& flux) const {
        mass(axis, face) += flux[0];
        add_momentum_energy(axis, face, flux);
    }
    VANE_FUNCTION Vec<D + 2> load(int axis, Index face) const {
        return join(mass.read(axis, face), others.load<D>(face, axis * (D + 1)),
                    others.read(axis * (D + 1) + D, face));
    }
};

}  // namespace vane
