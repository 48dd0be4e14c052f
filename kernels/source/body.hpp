#pragma once

#include "kernels/exec/view.hpp"

namespace vane {

/// Darcy and Forchheimer's law: the force per volume is -(mu viscous + rho |u| inertial/2) u.
struct PorousLoss {
    Mat3 viscous;
    Mat3 inertial;
};

/// The body forces on the fluid.
template <int D>
struct BodyForces {
    bool any = false;
    Vec<D> drive{};  ///< minus the mean pressure gradient of a periodic duct
    Vec3 gravity{};
    Vec3 rotation{};  ///< the frame's angular velocity
    Vec3 centre{};
    bool centrifugal = true;
    double expansion = 0;  ///< Boussinesq's coefficient, at constant density
    View<const int> zone;  ///< for each row an index into `losses`, or -1; empty without porous zones
    View<const PorousLoss> losses;
};

}  // namespace vane
