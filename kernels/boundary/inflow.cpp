#include "kernels/boundary/inflow.hpp"

#include "kernels/exec/launch.hpp"

namespace vane {
namespace {

/// Von Karman's spectrum k E(k), up to a constant factor, for a longitudinal integral length scale. It is cut
/// off smoothly at wavenumbers that the cell cannot resolve.
VANE_FUNCTION double shell_energy(double wavenumber, double length_scale, double cell_size) {
    const double k = wavenumber * length_scale / 0.7468;
    const double base = 1 + k * k;
    return k * square(k * k) * std::cbrt(std::sqrt(base)) / cube(base) *
           exp_decay(square(square(wavenumber * cell_size / 2)));
}

}  // namespace

template <int D>
void InflowKernels<D>::impose(const Flow<D>& flow, View<const Index> faces, In values, Out scalars) {
    for_each("impose inflow", Tasks{faces.size()}, [=] VANE_KERNEL(Index n) {
        const auto q = State<D>::at(values, n);
        Prescribed& given = flow.prescribed[faces[n]];
        given.p = q.p;
        given.u = resize<3>(q.u);
        given.t = q.t;
        for (int c = 0; c < scalars.components(); ++c) scalars(c, faces[n]) = values(D + 2 + c, n);
    });
}

template <int D>
Vec<2> InflowKernels<D>::stir(const Flow<D>& flow, View<const SyntheticInflowFace> faces,
                              View<const WaveShell> shells, const Vec3& drift) {
    for_each("stir inflow", Tasks{faces.size(), shells.size()}, [=] VANE_KERNEL(Index n) {
        const BoundaryFace& face = flow.grid.boundary[faces[n].face];
        const Vec3 x = resize<3>(flow.grid.centre(face.ghost())) - drift;
        const double cell_size = flow.grid.longest_edge(face.cell);
        Vec3 sum{};
        double total = 0;
        for (Index s = 0; s < shells.size(); ++s) {
            const double energy = shell_energy(shells[s].wavenumber, faces[n].length_scale, cell_size);
            for (int w = 0; w < 3; ++w) sum += std::sqrt(energy) * shells[s].waves[w].at(x);
            total += energy;
        }
        flow.prescribed[faces[n].face].u = faces[n].mean + times(faces[n].root, std::sqrt(2 / total) * sum);
    });
    return reduce<2>("stirred outflow", Indices{faces.size()}, Sum{}, [=] VANE_KERNEL(Index n) {
        const BoundaryFace& face = flow.grid.boundary[faces[n].face];
        return face.area * Vec<2>{1, dot(flow.prescribed.read(faces[n].face).u - faces[n].mean, face.normal)};
    });
}

template <int D>
void InflowKernels<D>::speed_inwards(const Flow<D>& flow, View<const SyntheticInflowFace> faces,
                                     double speed) {
    for_each("speed inwards", Tasks{faces.size()}, [=] VANE_KERNEL(Index n) {
        flow.prescribed[faces[n].face].u -= speed * flow.grid.boundary[faces[n].face].normal;
    });
}

template <int D>
void InflowKernels<D>::add_waves(const Geometry<D>& grid, const Vec<8, Wave>& waves,
                                 const Vec<D, View<double>>& velocity) {
    for_each("add waves", grid.cells, [=] VANE_KERNEL(Cell cell) {
        Vec3 sum{};
        VANE_UNROLL
        for (int w = 0; w < 8; ++w) sum += waves[w].at(resize<3>(grid.centre(cell.index)));
        for (int a = 0; a < D; ++a) velocity[a][cell.index] += sum[a];
    });
}

template struct InflowKernels<2>;
template struct InflowKernels<3>;

}  // namespace vane
