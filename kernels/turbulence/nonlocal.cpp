#include "kernels/turbulence/nonlocal.hpp"

#include "kernels/boundary/conditions.hpp"
#include "kernels/exec/launch.hpp"

namespace vane {

template <int D>
void NonlocalKernels<D>::close_distance(const Geometry<D>& grid, View<double> distance) {
    for_each("boundary wall distance", Tasks{grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
        const BoundaryFace& face = grid.boundary[f];
        distance[face.ghost()] = face.type == BoundaryType::wall ? 0 : distance.read(face.cell.index);
    });
}

template <int D>
void NonlocalKernels<D>::strain(const Turbulence<D>& turbulence, View<double> magnitude) {
    const Geometry<D>& grid = turbulence.carrier.grid;
    for_each("strain", grid.cells, [=] VANE_KERNEL(Cell cell) {
        magnitude[cell.index] = turbulence.template point<1>(cell.index).strain();
    });
    for_each("boundary strain", Tasks{grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
        magnitude[grid.boundary[f].ghost()] = magnitude.read(grid.boundary[f].cell.index);
    });
}

// Where S falls to zero it has a kink. A central difference divided by the cell's own S would be 0/0 there,
// and prevent convergence. So each difference is divided by its face's S, and the kink (the second
// difference, which is of second order where S is smooth) is added to the gradient.
template <int D>
void NonlocalKernels<D>::strain_slope(const Geometry<D>& grid, View<const double> magnitude,
                                      View<double> squared) {
    for_each("strain slope", grid.cells, [=] VANE_KERNEL(Cell cell) {
        const double own = magnitude[cell.index];
        Vec<D> slope{};
        double kinks = 0;
        VANE_UNROLL
        for (int axis = 0; axis < D; ++axis) {
            Vec<2, Vec<D>> terms;
            VANE_UNROLL
            for (int end = 0; end < 2; ++end) {
                const Index other = cell.across(2 * axis + end);
                const double delta = grid.weight(other) * (magnitude[other] - own);
                terms[end] = (delta / (own + delta + tiny)) * grid.outward_area(cell, 2 * axis + end);
            }
            slope += terms[0] + terms[1];
            kinks += dot(terms[1] - terms[0], terms[1] - terms[0]);
        }
        squared[cell.index] = (dot(slope, slope) + kinks) / square(grid.volume[cell.index]);
    });
}

template <int D>
void NonlocalKernels<D>::friction(const Carrier<D>& carrier, View<const int> numbers,
                                  View<double> u_tau_over_nu) {
    for_each("wall friction", Tasks{numbers.size()}, [=] VANE_KERNEL(Index f) {
        if (numbers[f] < 0) return;
        const BoundaryFace& face = carrier.grid.boundary[f];
        const Vec<D> slip = carrier.velocity(face.cell.index) - carrier.velocity(face.ghost());
        const double shear = norm(along_face(slip, resize<D>(face.normal))) / face.gap;
        u_tau_over_nu[numbers[f]] =
            std::sqrt(shear * carrier.density(face.ghost()) / carrier.viscosity(face.ghost()));
    });
}

template struct NonlocalKernels<2>;
template struct NonlocalKernels<3>;

}  // namespace vane
