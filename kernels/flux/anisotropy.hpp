#pragma once

#include "kernels/flux/fluid.hpp"
#include "kernels/math/tensor.hpp"

namespace vane {

/// The turbulent stress and heat flux beyond those of the eddy viscosity and eddy conductivity.
template <int D>
struct ExtraFlux {
    Mat<D> stress;
    Vec<D> conduction;  ///< minus the heat flux
    double hoop;        ///< the circumferential normal stress, in axisymmetric flow

    /// The contribution to the flux through a face where the velocity is u.
    VANE_FUNCTION Vec<D + 2> through(const Vec<D>& area, const Fluid& fluid, const Vec<D>& u) const {
        const Vec<D> force = times(stress, area);
        return -join(0.0, force, fluid.work_share() * dot(u, force) + dot(conduction, area));
    }
};

/// A field of ExtraFlux: a tensor, a vector and in 2D a scalar. It is empty for a linear eddy-viscosity
/// model.
template <int D, class T = const double>
struct AnisotropyView {
    static constexpr int components = D * D + 3;

    FieldView<T> field;

    VANE_FUNCTION bool exists() const { return field.values().size() > 0; }

    VANE_FUNCTION ExtraFlux<D> load(Index i) const {
        return {field.template load_rows<D, D>(i), field.template load<D>(i, D * D),
                D == 2 ? field.read(components - 1, i) : 0};
    }
    VANE_FUNCTION void store(Index i, const ExtraFlux<D>& flux) const {
        field.store_rows(i, flux.stress);
        field.store(i, flux.conduction, D * D);
        if (D == 2) field(components - 1, i) = flux.hoop;
    }
};

}  // namespace vane
