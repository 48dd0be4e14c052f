#pragma once

#include "kernels/boundary/conditions.hpp"
#include "kernels/flux/roe.hpp"
#include "kernels/flux/viscous.hpp"

namespace vane {

/// The outward viscous and conductive flux through a boundary face. `gradient` is that of the adjacent cell.
template <int D>
VANE_FUNCTION Vec<D + 2> boundary_viscous_flux(const Fluid& fluid, const BoundaryFace& face,
                                               const Prescribed& given, const State<D>& inside,
                                               const State<D>& on_face, const FlowGradient<D>& gradient,
                                               double hoop, const Diffusivities& eddy, const Vec<D>& offset) {
    const Vec<D> n = resize<D>(face.normal);
    const Vec<D> area = face.area * n;
    const FaceSpan<D> span({}, offset, n);
    const Vec<D + 1> delta = difference_between(inside, on_face);
    if (face.type == BoundaryType::wall) {
        // Gradients tangential to a wall are taken as zero.
        Vec<D + 2> flux =
            viscous_flux(fluid, on_face, span.gradient(FlowGradient<D>{}, delta), 0, eddy, area);
        if (!given.isothermal) {
            flux[D + 1] = fluid.work_share() * dot(on_face.u, State<D>::of(flux).u) - given.flux * face.area;
        }
        return flux;
    }
    const Vec<D + 2> flux = viscous_flux(fluid, on_face, span.gradient(gradient, delta), hoop, eddy, area);
    if (face.type == BoundaryType::slip || face.type == BoundaryType::symmetry) {
        return join(0.0, dot(State<D>::of(flux).u, n) * n, 0.0);
    }
    return flux;
}

/// The outward inviscid flux through a boundary face.
template <int D>
VANE_FUNCTION Vec<D + 2> boundary_euler_flux(const Fluid& fluid, const BoundaryFace& face,
                                             const State<D>& on_face) {
    const Vec<D> area = face.area * resize<D>(face.normal);
    return is_impermeable(face.type) ? join(0.0, on_face.p * area, 0.0) : euler_flux(fluid, on_face, area);
}

}  // namespace vane
