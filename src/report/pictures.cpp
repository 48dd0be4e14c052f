#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "grid/planar.hpp"
#include "plot/maps.hpp"
#include "report/html.hpp"
#include "report/sections.hpp"
#include "storage/solution_sampling.hpp"

namespace vane {
namespace {

/// The region to draw: the whole grid, or the surroundings of the walls if they form a small body.
std::array<Extremes, 2> view_bounds(const StoredRun& run, const GridSummary& grid, int up) {
    std::array<Extremes, 2> body{no_extremes, no_extremes};
    for (const StoredRun::File& file : run.walls()) {
        const StoredTable wall(file.path);
        body = {widened(body[0], wall["x"]), widened(body[1], wall[up == 1 ? "y" : "z"])};
    }
    std::array<Extremes, 2> view{{{grid.lower[0], grid.upper[0]}, {grid.lower[up], grid.upper[up]}}};
    const double size = std::max(body[0][1] - body[0][0], body[1][1] - body[1][0]);
    if (!(size > 0 && 8 * size < view[0][1] - view[0][0])) return view;
    return {{{std::max(view[0][0], body[0][0] - 0.5 * size), std::min(view[0][1], body[0][1] + 1.5 * size)},
             {std::max(view[1][0], body[1][0] - 0.5 * size), std::min(view[1][1], body[1][1] + 0.5 * size)}}};
}

/// Contours on the mid-plane normal to z, or normal to y if the grid is one cell thick in y.
std::string cut_through_middle(const StoredRun& run, const SolutionGrid& solution) {
    const GridSummary& grid = solution.summary;
    const std::vector<Extrusion> extrusions = find_extrusions(solution.grid);
    const int across = !extrusions.empty() && extrusions.front().plane.axes[2] == 1 ? 1 : 2;
    const int up = 3 - across;
    Raster raster{.axis_names = {"x [m]", up == 1 ? "y [m]" : "z [m]"}, .bounds = view_bounds(run, grid, up)};
    const PixelPoint extent{raster.bounds[0][1] - raster.bounds[0][0],
                            raster.bounds[1][1] - raster.bounds[1][0]};
    const double per_length = std::min(600 / extent[0], 220 / extent[1]);
    raster.size = {std::max(static_cast<int>(per_length * extent[0]), 20),
                   std::max(static_cast<int>(per_length * extent[1]), 20)};

    std::vector<Vec3> points;
    const double middle = 0.5 * (grid.lower[across] + grid.upper[across]);
    for_each_cell({{}, {raster.size[0], raster.size[1], 1}}, [&](const Ijk& at) {
        Vec3& point = points.emplace_back();
        point[0] = raster.bounds[0][0] + (at[0] + 0.5) / raster.size[0] * extent[0];
        point[up] = raster.bounds[1][0] + (at[1] + 0.5) / raster.size[1] * extent[1];
        point[across] = middle;
    });
    const std::vector<std::string> fields{"u", "pressure", "mu_t"};
    Columns sampled = sample_solution(solution_file(run.folder), solution.grid, points, fields);
    std::string figures;
    for (const std::string& field : fields) {
        if (!sampled.contains(field)) continue;
        raster.title =
            grid.dimension == 2 ? field : fmt::format("{} at {} = {:g} m", field, "xyz"[across], middle);
        raster.values = sampled[field];
        figures += html::picture(run.labelled(field), contour_chart(raster));
    }
    return figures;
}

}  // namespace

std::string stored_picture(const std::string& caption, const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    return file ? html::picture(caption, std::string(std::istreambuf_iterator<char>(file), {})) : "";
}

std::string field_pictures(const StoredRun& run, const SolutionGrid* grid) {
    std::string figures;
    for (const StoredRun::File& slice : run.files_of("slice", "slices", ".png"))
        figures += stored_picture(run.labelled(slice.name), slice.path);
    return figures.empty() && grid != nullptr ? cut_through_middle(run, *grid) : figures;
}

}  // namespace vane
