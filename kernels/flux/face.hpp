// The parts of an interior face's flux that all schemes share.
#pragma once

#include "kernels/flux/flow.hpp"
#include "kernels/flux/muscl.hpp"
#include "kernels/flux/viscous.hpp"

namespace vane {

/// For each unknown, the difference below which a limiter takes the flow as smooth: 5% of rho U^2, U and
/// U^2/cp, with U the reference speed. The first and last are capped by the reference pressure and
/// temperature.
template <int D>
Vec<D + 2> limiter_thresholds(const Flow<D>& flow) {
    const Fluid& fluid = flow.fluid;
    Vec<D + 2> scale = flow.scales();
    if (fluid.is_gas()) scale[0] = at_most(scale[0], fluid.reference_pressure);
    scale[D + 1] = at_most(square(fluid.reference_speed) / fluid.cp, fluid.reference_temperature);
    return 0.05 * scale;
}

template <int D>
struct FaceStates {
    State<D> left;
    State<D> right;
};

/// The states of the cells on either side of a face, with before = q_L - q_LL and after = q_RR - q_R.
template <int D>
struct FaceDifferences {
    Vec<D + 2> left;
    Vec<D + 2> right;
    Vec<D + 2> before;
    Vec<D + 2> after;
};

template <int D>
VANE_FUNCTION FaceDifferences<D> differences_at(const Flow<D>& flow, const Face& face) {
    constexpr int n = D + 2;
    const Index l = face.left();
    const Index r = face.right;
    const Vec<n> left = flow.state.template load<n>(l);
    const Vec<n> right = flow.state.template load<n>(r);
    return {left, right,
            flow.grid.difference_scale[l - face.step] * (left - flow.state.template load<n>(l - face.step)),
            flow.grid.difference_scale[r + face.step] * (flow.state.template load<n>(r + face.step) - right)};
}

/// If `sensed`, each cell's sensors weigh its limiter and its slope.
template <Limiter limiter, bool sensed = false, int D>
VANE_FUNCTION FaceStates<D> reconstruct(const Flow<D>& flow, const Face& face, const Vec<D + 2>& smooth) {
    auto [left, right, before, after] = differences_at(flow, face);
    const auto step = [&]([[maybe_unused]] Index cell, double behind, double ahead, double threshold) {
        const double kappa = flow.reconstruction.kappa;
        double slope = muscl_step<limiter>(behind, ahead, kappa, threshold);
        if constexpr (sensed) {
            const Sensors sensors = Sensors::at(flow.sensors, cell);
            slope =
                blend(sensors.limiting, slope, muscl_step<Limiter::none>(behind, ahead, kappa, threshold));
            slope *= flow.reconstruction.slope_share * (1 - sensors.strong_shock);
        }
        return slope;
    };
    VANE_UNROLL
    for (int c = 0; c < D + 2; ++c) {
        const double jump = right[c] - left[c];
        left[c] += step(face.left(), before[c], jump, smooth[c]);
        right[c] -= step(face.right, after[c], jump, smooth[c]);
    }
    return {State<D>::of(left), State<D>::of(right)};
}

template <int D>
VANE_FUNCTION Vec<D + 2> face_viscous_flux(const Flow<D>& flow, const Face& face) {
    const Geometry<D>& grid = flow.grid;
    const Index l = face.left();
    const Index r = face.right;
    const Vec<D> area = grid.area(face.axis, r);
    const auto left = State<D>::at(flow.state, l);
    const auto right = State<D>::at(flow.state, r);
    const auto mean = State<D>::of(0.5 * (left.all() + right.all()));
    const FlowGradient<D> in_cells =
        0.5 * (flow.gradient.template load_rows<D + 1, D>(l) + flow.gradient.template load_rows<D + 1, D>(r));
    const FlowGradient<D> gradient =
        FaceSpan<D>(grid.centre(l), grid.centre(r), area).gradient(in_cells, difference_between(left, right));
    const double hoop = D == 2 ? mean.u[1] * grid.inverse_radius(0.5 * (grid.centre(l) + grid.centre(r))) : 0;
    return viscous_flux(flow.fluid, mean, gradient, hoop, flow.eddy_between(l, r), area);
}

/// Stores Roe's flux plus the viscous flux. Where the upwind share is below 1, the two states are moved
/// towards their mean to reduce the dissipation. The pressure jump is kept, because it prevents odd-even
/// decoupling.
template <bool sensed = false, bool is_gas = true, int D>
VANE_FUNCTION void store_roe_flux(const Flow<D>& flow, const Face& face, const FaceStates<D>& sides,
                                  const Fluxes<D>& fluxes) {
    Vec<D + 2> closing = (0.5 * (1 - flow.upwind_share_at(face))) * (sides.right.all() - sides.left.all());
    closing[0] = 0;
    const Vec<D + 2> inviscid =
        roe_flux<is_gas>(flow.fluid, flow.template upwinding_between<sensed>(face.left(), face.right),
                         State<D>::of(sides.left.all() + closing), State<D>::of(sides.right.all() - closing),
                         flow.grid.area(face.axis, face.right));
    fluxes.store(face.axis, face.right, inviscid + face_viscous_flux(flow, face));
}

}  // namespace vane
