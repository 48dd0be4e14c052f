#include "storage/solution_sampling.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "grid/face_ranges.hpp"
#include "grid/files/read.hpp"
#include "grid/locate.hpp"
#include "solver/point_tree.hpp"
#include "storage/field_quantities.hpp"

namespace vane {
namespace {

/// Interpolates linearly along each axis, between a cell and its nearer neighbours in the slab.
double interpolate_in(const std::vector<double>& field, const Box& slab, const Ijk& cell,
                      const CellPlace& place) {
    const double own = field[slab.position_of(cell)];
    double change = 0;
    double weights = 0;
    for (int axis = 0; axis < 3; ++axis) {
        Ijk next = cell;
        next[axis] += 2 * place.high[axis] - 1;
        if (!slab.holds_cell(next)) continue;
        const double weight = 0.5 * std::min(place.toward[axis], 1.0);
        change += weight * (field[slab.position_of(next)] - own);
        weights += weight;
    }
    return own + change / std::max(weights, 1.0);
}

}  // namespace

std::filesystem::path solution_file(const std::filesystem::path& path) {
    return std::filesystem::is_directory(path) ? path / "solution.cgns" : path;
}

Columns sample_solution(const std::filesystem::path& path, const std::vector<Vec3>& points,
                        const std::vector<std::string>& names) {
    return sample_solution(path, read_grid({.path = path}), points, names);
}

Columns sample_solution(const std::filesystem::path& path, const Grid& grid, const std::vector<Vec3>& points,
                        const std::vector<std::string>& names) {
    // The grid must be read before this, because reading a small grid closes its file for every reader.
    const FieldReader read = read_cell_fields(path);

    const PointTree tree(points, grid.dimension);
    std::vector<double> best(points.size(), HUGE_VAL);
    Columns sampled;
    for (int block = 0; block < std::ssize(grid.blocks); ++block) {
        for (const Box& slab : slabs_of(grid.blocks[block].box())) {
            const Vertices x = grid.vertices(block, slab);
            std::vector<std::pair<std::vector<double>, double*>> fields;
            for (const std::string& name : names) {
                std::vector<double> values = read(block, slab, cgns_quantity(name).name);
                if (!values.empty())
                    fields.emplace_back(std::move(values),
                                        sampled.try_emplace(name, points.size(), NAN).first->second.data());
            }
            for_each_cell(slab, [&](const Ijk& cell) {
                tree.for_each_in(cell_bounds(x, grid.dimension, cell, 0.1), [&](Index n) {
                    const CellPlace place = place_in(x, grid.dimension, cell, points[n]);
                    if (place.reach() >= best[n]) return;
                    best[n] = place.reach();
                    for (const auto& [values, column] : fields)
                        column[n] = interpolate_in(values, slab, cell, place);
                });
            });
        }
    }
    for (const char* name : {"u", "v", "pressure"}) {
        if (std::ranges::count(names, name) > 0 && !sampled.contains(name))
            reject("{}: the solution has no field {}", path.string(), cgns_quantity(name).name);
    }
    return sampled;
}

}  // namespace vane
