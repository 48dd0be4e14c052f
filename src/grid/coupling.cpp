#include "grid/coupling.hpp"

#include "grid/metrics.hpp"

namespace vane {

double CouplingSampler::anisotropy(int block, const Box& layer, int axis) {
    const bool is_line = layer.cells() == std::max({layer.size(0), layer.size(1), layer.size(2)});
    Box stations;
    for (int a = 0; a < 3; ++a) stations.hi[a] = std::min(layer.size(a), is_line ? 9 : 3);
    double sum = 0;
    for_each_cell(stations, [&](const Ijk& station) {
        Ijk cell = layer.lo;
        for (int a = 0; a < 3; ++a)
            cell[a] += static_cast<int>((station[a] + 0.5) / stations.hi[a] * layer.size(a));
        sum += sample_near(block, cell).anisotropy[axis];
    });
    return sum / static_cast<double>(stations.cells());
}

const CouplingSampler::Sample& CouplingSampler::sample_near(int block, Ijk cell) {
    // Samples lie on a lattice that includes the block's first and last cells, so that queries reuse them.
    constexpr double intervals = 32;
    for (int a = 0; a < 3; ++a) {
        const double spacing = std::max((grid_.blocks[block].cells[a] - 1) / intervals, 1.0);
        cell[a] = static_cast<int>(std::round(std::round(cell[a] / spacing) * spacing));
    }
    const auto [entry, is_new] = samples_[block].try_emplace(cell);
    if (is_new) entry->second = measure(block, cell);
    return entry->second;
}

CouplingSampler::Sample CouplingSampler::measure(int block, const Ijk& cell) const {
    // Above this anisotropy a cut does no further harm, and one sample would dominate the mean.
    constexpr double ceiling = 1000;
    const Vertices x = grid_.vertices(block, box_of_cell(cell));
    const Mat3 edges = mean_edges(x, grid_.dimension, cell);
    Vec3 coupling{};
    for (int a = 0; a < grid_.dimension; ++a) coupling[a] = norm(section_area(edges, a)) / norm(edges[a]);

    Sample sample{cell_geometry(x, grid_.dimension, cell).centre, {}};
    if (!std::isfinite(norm(sample.centre))) sample.centre = {};
    for (int a = 0; a < grid_.dimension; ++a) {
        double rival = 0;
        for (const int other : {(a + 1) % 3, (a + 2) % 3}) {
            // No implicit line runs along a direction that is one cell long.
            if (grid_.blocks[block].cells[other] > 1) rival = std::max(rival, coupling[other]);
        }
        const double ratio = std::sqrt(coupling[a] / rival);
        sample.anisotropy[a] = std::isfinite(ratio) ? std::min(ratio, ceiling) : 1;
    }
    return sample;
}

}  // namespace vane
