#pragma once

namespace vane {

/// Means over the volume.
struct Energy {
    double kinetic;      ///< u.u/2
    double enstrophy;    ///< half the squared vorticity
    double dissipation;  ///< the rate at which the kinetic energy fell over the last time step
};

/// What drives the flow in a periodic direction.
struct Drive {
    double pressure_gradient;  ///< the fall of pressure per length
    double bulk_velocity;
};

/// The integrals that measures need and that depend on the discretisation, so that only the solver can take
/// them. All ranks make each call together.
class FlowIntegrals {
public:
    virtual Energy energy() const = 0;
    virtual Drive drive() const = 0;
    /// The mean temperature in the plane at x, weighted by the mass flow.
    virtual double bulk_gauge_temperature(double x) const = 0;
    /// The mass flow that sources inside the domain add.
    virtual double added_mass_flow() const { return 0; }

protected:
    ~FlowIntegrals() = default;
};

}  // namespace vane
