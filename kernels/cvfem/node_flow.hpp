#pragma once

#include "kernels/cvfem/mesh.hpp"

namespace vane::cvfem {

/// The flow at one integration point. The corners are renumbered as in the picture in element.hpp.
struct IntegrationPoint {
    Vec<4, int> node;
    Shapes shapes;  ///< including any wall law
    Vec2 area;
    double advection_rate;  ///< density / (time for the flow to cross the element)
    double mobility;        ///< velocity per unit pressure gradient (Rhie-Chow coefficient)
    double mass_flow;       ///< from corner 0 to 1, or out through a boundary subface
    /// Interpolation weights where the streamline enters the element, or the skew-upwind weights.
    Vec<4> upstream;
    double upstream_rate;           ///< density / (travel time from that upstream point)
    double inverse_length_squared;  ///< 1 / (diffusion length)^2
    double wall_viscosity;          ///< the eddy viscosity in a wall element, and otherwise negative
    double wall_plus;  ///< the wall element's height in wall units on a wall-parallel face; otherwise 0

    VANE_FUNCTION Vec<4> slopes() const { return times(shapes.gradient, area); }
};

/// The value at an integration point is  weight . (corner values) + time * (explicit source).
struct Influence {
    Vec<4> weight;
    double time;  ///< a time scale divided by the density
};

/// The kernels' view of the flow at this rank's nodes.
struct NodeFlow {
    ElementMesh mesh;
    Fluid fluid;
    double friction_scale;  ///< u_tau / sqrt(k)
    bool skew_upwind;
    In state;
    View<const double> eddy;  ///< viscosity
    In recovered;             ///< control-volume means of the pressure gradient and of S^2
    View<const IntegrationPoint> integration_points;
    In force;  ///< per volume

    // The time derivative is  time_rate * (state - past).
    double time_rate = 0;
    In past;

    VANE_FUNCTION double density() const { return fluid.fixed_density; }
    VANE_FUNCTION double viscosity() const { return fluid.fixed_viscosity; }
    VANE_FUNCTION double nu() const { return viscosity() / density(); }
    VANE_FUNCTION double friction_velocity(Index node) const {
        return friction_scale * std::sqrt(state(kinetic, node));
    }

    /// An edge's height in wall units (4.8), with its sign.
    VANE_FUNCTION double edge_plus(const Element& element, int edge) const {
        const double height = element.height[edge];
        if (height == 0) return 0;
        return height * friction_velocity(height > 0 ? element.node[(edge + 1) & 3] : element.node[edge]) /
               nu();
    }

    /// The wall shear stress at corner 0 per unit speed at corner 1, from the wall law.
    VANE_FUNCTION double wall_drag(const Element& element) const {
        if (element.height[0] <= 0) return 0;
        return density() * friction_velocity(element.node[1]) / reichardt_law(edge_plus(element, 0)).value;
    }

    VANE_FUNCTION double eddy_at(const IntegrationPoint& ip) const {
        if (ip.wall_viscosity >= 0) return ip.wall_viscosity;
        const Vec<4, int>& node = ip.node;
        return dot(ip.shapes.value, Vec<4>{eddy[node[0]], eddy[node[1]], eddy[node[2]], eddy[node[3]]});
    }

    /// The body force minus the rate of change of momentum, per volume.
    VANE_FUNCTION Vec2 net_force(Index node) const {
        if (time_rate == 0) return force.load<2>(node);
        return force.load<2>(node) -
               (density() * time_rate) * (state.load<2>(node, velocity) - past.load<2>(node, velocity));
    }
};

/// The physical influence scheme solves the transport equation at the integration point itself:
///
///     upstream_rate (value - upstream) + diffusivity (value - interpolated) / length^2 + sink value = source
VANE_FUNCTION Influence physical_influence(const IntegrationPoint& ip, double diffusivity, double sink) {
    const double spread = diffusivity * ip.inverse_length_squared;
    const double time = 1 / (ip.upstream_rate + spread + sink);
    return {(time * ip.upstream_rate) * ip.upstream + (time * spread) * ip.shapes.value, time};
}

/// A smooth limiter: the factor that keeps a correction below its bound, where excess = correction / bound.
/// The factor is 1 - O(excess^2).
VANE_FUNCTION double saturation(double excess_squared) {
    return 1 / std::sqrt(1 + excess_squared);
}

}  // namespace vane::cvfem
