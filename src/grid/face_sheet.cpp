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

bool admits_all(const CellTolerance& limit, const std::array<Vec3, 4>& gaps) {
    return std::all_of(gaps.begin(), gaps.end(), [&](const Vec3& gap) { return limit.admits(gap); });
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

FaceSheet::FaceSheet(const Grid& grid, const FaceRange& range, double fraction, const Motion& motion)
    : range_(range),
      dimension_(grid.dimension),
      fraction_(fraction),
      shift_(motion.shift),
      x_(grid.vertices(range.block, range.inner_cells())) {
    if (!motion.moves()) return;
    for (Vec3& point : x_.points()) point = motion(point);
}

Vec3 FaceSheet::centre(const Ijk& cell) const {
    return face_geometry(x_, dimension_, range_.side.axis, face(cell).box.lo).centre;
}

CellTolerance FaceSheet::tolerance(const Ijk& cell) const {
    const Vec3 noise = stored_coordinate_error * (magnitudes_of(centre(cell)) + magnitudes_of(shift_));
    return {mean_edges(x_, dimension_, cell), fraction_, noise};
}

bool FaceSheet::lies_on(const Ijk& cell, const FaceSheet& other, const IndexMap& map) const {
    const Gaps gaps = corner_gaps(cell, other, map);
    return gaps == Gaps{} || admits_all(tolerance(cell), gaps);
}

bool FaceSheet::joins(const Ijk& cell, const FaceSheet& other, const IndexMap& map) const {
    const Ijk other_cell = cell_across(cell, range_.side, map);
    const Gaps gaps = corner_gaps(cell, other, map);
    if (gaps != Gaps{} &&
        !(gaps_within_tolerance(cell, gaps) && other.gaps_within_tolerance(other_cell, gaps)))
        return false;
    const FaceGeometry shared = face_geometry(x_, dimension_, range_.side.axis, face(cell).box.lo);
    const double behind = dot(shared.area, back_centre(cell) - shared.centre);
    const double ahead = dot(shared.area, other.back_centre(other_cell) - other.centre(other_cell));
    return behind * ahead < 0;
}

Vec3 FaceSheet::back_centre(Ijk cell) const {
    if (!range_.side.high) ++cell[range_.side.axis];
    return face_geometry(x_, dimension_, range_.side.axis, cell).centre;
}

FaceSheet::Gaps FaceSheet::corner_gaps(const Ijk& cell, const FaceSheet& other, const IndexMap& map) const {
    Box corners = face(cell).box;
    for (int a = 0; a < dimension_; ++a) ++corners.hi[a];
    Gaps gaps{};
    int corner = 0;
    for_each_cell(corners, [&](const Ijk& v) { gaps[corner++] = x_[v] - other.x_[map.vertex(v)]; });
    return gaps;
}

bool FaceSheet::gaps_within_tolerance(const Ijk& cell, const Gaps& gaps) const {
    const CellTolerance limit = tolerance(cell);
    if (!admits_all(limit, gaps)) return false;
    // A face that is narrower than the tolerance would match anything near it, so its own width is the scale.
    const std::optional<double> width = sliver_width(cell, limit);
    return !width || admits_all({*width * identity<3>(), fraction_, {}}, gaps);
}

std::optional<double> FaceSheet::sliver_width(const Ijk& cell, const CellTolerance& limit) const {
    const auto [a, b, c, d] = face_corners(x_, dimension_, range_.side.axis, face(cell).box.lo);
    if (limit.admits(b - a) && limit.admits(c - d)) return std::max(norm(b - a), norm(c - d));
    if (dimension_ == 3 && limit.admits(d - a) && limit.admits(c - b))
        return std::max(norm(d - a), norm(c - b));
    return std::nullopt;
}

}  // namespace vane
