#include "grid/face_sheet.hpp"

#include "grid/metrics.hpp"

namespace vane {
namespace {

/// The relative error of a coordinate that was stored in single precision or printed with seven digits.
constexpr double stored_coordinate_error = 1e-6;
/// However coarse the rounding, points further apart than this fraction of a cell are distinct.
constexpr double widest_tolerance = 0.25;

Vec3 magnitudes_of(const Vec3& v) {
    return {std::abs(v[0]), std::abs(v[1]), std::abs(v[2])};
}

}  // namespace

CellTolerance::CellTolerance(const Mat3& edges, double fraction, const Vec3& noise) : edges_(edges) {
    for (int a = 0; a < 3; ++a) areas_[a] = section_area(edges, a);
    volume_ = std::abs(dot(edges[0], areas_[0]));
    for (int a = 0; a < 3; ++a) {
        limits_[a] =
            std::min(fraction * volume_ + dot(magnitudes_of(areas_[a]), noise), widest_tolerance * volume_);
    }
}

bool CellTolerance::admits(const Vec3& gap) const {
    if (volume_ == 0) return gap == Vec3{};
    const Vec3 swept = magnitudes_of(times(areas_, gap));
    return swept[0] <= limits_[0] && swept[1] <= limits_[1] && swept[2] <= limits_[2];
}

double CellTolerance::reach(const Vec3& direction) const {
    return volume_ > 0 ? dot(limits_, magnitudes_of(times(edges_, direction))) / volume_ : 0;
}

FaceSheet::FaceSheet(const Grid& grid, const Window& window, double fraction, const Motion& motion)
    : window_(window),
      dimension_(grid.dimension),
      fraction_(fraction),
      shift_(motion.shift),
      x_(grid.vertices(window.block, window.inner_cells())) {
    if (!motion.moves()) return;
    for (Vec3& point : x_.points()) point = motion(point);
}

Vec3 FaceSheet::centre(const Ijk& cell) const {
    return face_geometry(x_, dimension_, window_.side.axis, face(cell).box.lo).centre;
}

CellTolerance FaceSheet::tolerance(const Ijk& cell) const {
    const Vec3 noise = stored_coordinate_error * (magnitudes_of(centre(cell)) + magnitudes_of(shift_));
    return {mean_edges(x_, dimension_, cell), fraction_, noise};
}

bool FaceSheet::lies_on(const Ijk& cell, const FaceSheet& other, const IndexMap& map) const {
    return corners_meet(cell, other, map, tolerance(cell));
}

bool FaceSheet::joins(const Ijk& cell, const FaceSheet& other, const IndexMap& map) const {
    const CellTolerance here = tolerance(cell);
    if (!corners_meet(cell, other, map, here) || is_collapsed(cell, here)) return false;
    const Side side = window_.side;
    const Side other_side = other.window_.side;
    const CellTolerance there = other.tolerance(cell_across(cell, side, map));
    if (!corners_meet(cell, other, map, there)) return false;
    const Vec3 area = face_geometry(x_, dimension_, side.axis, face(cell).box.lo).area;
    const double out_of_here = side.outward() * dot(area, here.edges()[side.axis]);
    const double out_of_there = other_side.outward() * dot(area, there.edges()[other_side.axis]);
    return out_of_here * out_of_there < 0;
}

bool FaceSheet::corners_meet(const Ijk& cell, const FaceSheet& other, const IndexMap& map,
                             const CellTolerance& limit) const {
    Box corners = face(cell).box;
    for (int a = 0; a < dimension_; ++a) ++corners.hi[a];
    bool meet = true;
    for_each_cell(corners,
                  [&](const Ijk& v) { meet = meet && limit.admits(x_[v] - other.x_[map.vertex(v)]); });
    return meet;
}

bool FaceSheet::is_collapsed(const Ijk& cell, const CellTolerance& limit) const {
    const auto [a, b, c, d] = face_corners(x_, dimension_, window_.side.axis, face(cell).box.lo);
    if (limit.admits(b - a) && limit.admits(c - d)) return true;
    return dimension_ == 3 && limit.admits(d - a) && limit.admits(c - b);
}

}  // namespace vane
