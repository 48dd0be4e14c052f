#include "kernels/flux/fifth_order.hpp"

#include "kernels/exec/launch.hpp"
#include "kernels/flux/face.hpp"

namespace vane {
namespace {

VANE_FUNCTION Index cell_of_six(const Face& face, int m) {
    return face.right + (m - 3) * face.step;
}

VANE_FUNCTION Vec<6> six_values(In field, int component, const Face& face) {
    Vec<6> values;
    VANE_UNROLL
    for (int m = 0; m < 6; ++m) values[m] = field(component, cell_of_six(face, m));
    return values;
}

/// 1 if all six points of the stencil are cells, and 0 if one is a boundary face.
template <int D>
VANE_FUNCTION double clear_of_boundaries(const Geometry<D>& grid, const Face& face) {
    double clear = 1;
    VANE_UNROLL
    for (int m = 0; m < 6; ++m) clear *= 2 - grid.difference_scale[cell_of_six(face, m)];
    return clear;
}

/// The characteristic variables at a face: the left-running acoustic wave, the velocity combined with the
/// right-running acoustic wave, and the entropy wave. Limiting these in place of the primitive variables
/// keeps a jump in one wave out of the others.
template <int D>
struct Characteristics {
    Vec<D> normal;
    double impedance;
    double heating;  ///< dT/dp at constant entropy

    VANE_FUNCTION Characteristics(const Flow<D>& flow, const Face& face) {
        const auto mean = State<D>::of(0.5 * (flow.state.template load<D + 2>(face.left()) +
                                              flow.state.template load<D + 2>(face.right)));
        const Vec<D> area = flow.grid.area(face.axis, face.right);
        const double rho = flow.fluid.density(mean);
        normal = (1 / std::sqrt(dot(area, area) + tiny)) * area;
        impedance = rho * std::sqrt(flow.upwinding.speed_squared(dot(mean.u, mean.u),
                                                                 flow.fluid.sound_speed_squared(mean.t)));
        heating = 1 / (rho * flow.fluid.cp);
    }

    VANE_FUNCTION Vec<D + 2> of(const State<D>& q) const {
        const double sound = q.p * (1 / impedance);
        return join(dot(q.u, normal) - sound, q.u + sound * normal, q.t - heating * q.p);
    }

    VANE_FUNCTION Vec<D + 2> unknowns(const Vec<D + 2>& strengths) const {
        const auto [back, on, entropy] = State<D>::of(strengths);
        const double sound = (dot(on, normal) - back) / 2;
        return join(impedance * sound, on - sound * normal, entropy + heating * impedance * sound);
    }
};

template <int D>
VANE_FUNCTION Vec<2, Vec<D + 2>> weno_sides(const Flow<D>& flow, const Face& face, const Vec<D + 2>& smooth) {
    const Characteristics<D> waves(flow, face);
    Vec<6, Vec<D + 2>> w;
    VANE_UNROLL
    for (int m = 0; m < 6; ++m) w[m] = waves.of(State<D>::at(flow.state, cell_of_six(face, m)));
    Vec<2, Vec<D + 2>> sides;
    VANE_UNROLL
    for (int c = 0; c < D + 2; ++c) {
        const double threshold = 0.1 * smooth[c == 0 ? 1 : c];
        sides[0][c] = weno(w[0][c], w[1][c], w[2][c], w[3][c], w[4][c], threshold);
        sides[1][c] = weno(w[5][c], w[4][c], w[3][c], w[2][c], w[1][c], threshold);
    }
    return {waves.unknowns(sides[0]), waves.unknowns(sides[1])};
}

template <int D>
VANE_FUNCTION Vec<2, Vec<D + 2>> linear_sides(const Flow<D>& flow, const Face& face) {
    Vec<2, Vec<D + 2>> sides;
    VANE_UNROLL
    for (int c = 0; c < D + 2; ++c) {
        const Vec<6> q = six_values(flow.state, c, face);
        sides[0][c] = upwind_biased(q[0], q[1], q[2], q[3], q[4]);
        sides[1][c] = upwind_biased(q[5], q[4], q[3], q[2], q[1]);
    }
    return sides;
}

template <int D, Limiter limiter>
void interpolated_fluxes(const Flow<D>& flow, const Region<Face>& faces, const Fluxes<D>& fluxes) {
    const Vec<D + 2> smooth = limiter_thresholds(flow);
    for_each("fifth-order fluxes", faces, [=] VANE_KERNEL(Face face) {
        const Vec<2, Vec<D + 2>> fifth =
            limiter == Limiter::none ? linear_sides(flow, face) : weno_sides(flow, face, smooth);
        const FaceStates<D> muscl = reconstruct<limiter>(flow, face, smooth);
        const double clear = clear_of_boundaries(flow.grid, face);
        store_roe_flux(flow, face,
                       {State<D>::of(blend(clear, fifth[0], muscl.left.all())),
                        State<D>::of(blend(clear, fifth[1], muscl.right.all()))},
                       fluxes);
    });
}

/// Falls from 1 to 0 where the fifth difference of pressure or temperature passes 1% of its value.
template <int D>
VANE_FUNCTION double clear_of_jumps(const Flow<D>& flow, const Face& face) {
    const Vec<6> fifth{-1, 5, -10, 10, -5, 1};
    const Vec<6> p = six_values(flow.state, 0, face);
    const Vec<6> t = six_values(flow.state, D + 1, face);
    return 1 / (1 + square(200 * dot(fifth, p) / (flow.fluid.pressure(p[2]) + flow.fluid.pressure(p[3]))) +
                square(200 * dot(fifth, t) / (flow.fluid.temperature(t[2]) + flow.fluid.temperature(t[3]))));
}

template <int D>
void add_differences(const Flow<D>& flow, const Region<Face>& faces, const Fluxes<D>& fluxes) {
    const double limited = flow.reconstruction.scheme == Scheme::weno ? 1 : 0;
    for_each("fifth-order differences", faces, [=] VANE_KERNEL(Face face) {
        const Vec<6> to_face{3.0 / 256, -25.0 / 256, 150.0 / 256, 150.0 / 256, -25.0 / 256, 3.0 / 256};
        const Vec<6> weight{1.0 / 60, -8.0 / 60, 37.0 / 60, 37.0 / 60, -8.0 / 60, 1.0 / 60};
        Vec<D + 2> sum{};
        Vec<D + 2> on_face{};
        Vec<D> area{};
        VANE_UNROLL
        for (int m = 0; m < 6; ++m) {
            const Index i = cell_of_six(face, m);
            const auto q = State<D>::at(flow.state, i);
            const Vec<D> mean_area = weight[m] * flow.sections.template load<D>(i, face.axis * D);
            sum += euler_flux(flow.fluid, q, mean_area);
            on_face += to_face[m] * q.all();
            area += mean_area;
        }
        const double share =
            clear_of_boundaries(flow.grid, face) * blend(limited, clear_of_jumps(flow, face), 1.0);
        fluxes.add(face.axis, face.right,
                   share * (sum - euler_flux(flow.fluid, State<D>::of(on_face), area)));
    });
}

}  // namespace

template <int D>
void fifth_order_fluxes(const Flow<D>& flow, const Region<Face>& faces, const Fluxes<D>& fluxes) {
    (flow.reconstruction.scheme == Scheme::weno ? interpolated_fluxes<D, Limiter::van_albada>
                                                : interpolated_fluxes<D, Limiter::none>)(flow, faces, fluxes);
    add_differences(flow, faces, fluxes);
}

template void fifth_order_fluxes(const Flow<2>&, const Region<Face>&, const Fluxes<2>&);
template void fifth_order_fluxes(const Flow<3>&, const Region<Face>&, const Fluxes<3>&);

}  // namespace vane
