#include "grid/face_matching.hpp"

#include <algorithm>
#include <optional>

#include "grid/face_ranges.hpp"
#include "grid/face_sheet.hpp"

namespace vane {
namespace {

/// The matching tolerance as a fraction of a cell. Small, so that the two sides of a sharp trailing edge stay
/// apart.
constexpr double matching_fraction = 1e-3;
/// Faces are sorted along this unit vector, to which no plane of a real grid is normal.
constexpr Vec3 matching_direction{0.4713, 0.6291, 0.6182};

/// The index maps for all relative orientations of two faces, such that a step out of the first cell is a
/// step into the second.
std::vector<IndexMap> face_orientations(const FaceRange& from, const FaceRange& to, int dimension) {
    const auto along = [](const FaceRange& face) {
        return std::array{face.side.axis == 0 ? 1 : 0, face.side.axis == 2 ? 1 : 2};
    };
    const std::array<int, 2> own = along(from);
    const std::array<int, 2> other = along(to);
    std::vector<IndexMap> maps(dimension == 2 ? 2 : 8);
    for (int way = 0; way < std::ssize(maps); ++way) {
        IndexMap& map = maps[way];
        map.axis[from.side.axis] = to.side.axis;
        map.sign[from.side.axis] = -from.side.outward() * to.side.outward();
        for (int n = 0; n < 2; ++n) {
            map.axis[own[n]] = other[way < 4 ? n : 1 - n];
            map.sign[own[n]] = (way >> n) % 2 == 0 ? 1 : -1;
        }
        for (int a = 0; a < 3; ++a) {
            const Ijk& start = map.sign[a] > 0 ? to.box.lo : to.box.hi;
            map.offset[a] = start[map.axis[a]] - map.sign[a] * from.box.lo[a];
        }
    }
    return maps;
}

/// Finds one matching pair of faces by their centres, then grows it into a rectangle.
class FaceMatcher {
public:
    FaceMatcher(const Grid& grid, const std::vector<FaceRange>& ranges, const Motion& motion)
        : dimension_(grid.dimension), motion_(motion) {
        for (const FaceRange& range : ranges) {
            const int sheet = static_cast<int>(sheets_.size());
            sheets_.emplace_back(grid, range, matching_fraction);
            if (motion.moves()) moved_.emplace_back(grid, range, matching_fraction, motion);
            taken_.emplace_back(range.faces(), false);
            for_each_cell(range.inner_cells(), [&](const Ijk& cell) {
                const Vec3 centre = sheets_[sheet].centre(cell);
                const double key = dot(centre, matching_direction);
                if (std::isfinite(key)) sorted_.push_back({key, centre, sheet, cell});
            });
        }
        std::stable_sort(sorted_.begin(), sorted_.end(),
                         [](const Face& a, const Face& b) { return a.key < b.key; });
    }

    std::vector<Connection> match() {
        std::vector<Connection> found;
        for (int sheet = 0; sheet < std::ssize(sheets_); ++sheet) {
            for_each_cell(sheets_[sheet].cells(), [&](const Ijk& cell) {
                if (!is_free(sheet, cell)) return;
                if (const std::optional<Partner> partner = find_partner(sheet, cell)) {
                    found.push_back(join(sheet, grow(sheet, cell, *partner), *partner));
                }
            });
        }
        return found;
    }

private:
    struct Face {
        double key;
        Vec3 centre;
        int sheet;
        Ijk cell;
    };

    struct Partner {
        int sheet;
        IndexMap map;
    };

    const FaceSheet& moved(int sheet) const { return moved_.empty() ? sheets_[sheet] : moved_[sheet]; }

    bool is_free(int sheet, const Ijk& cell) const {
        const Box& cells = sheets_[sheet].cells();
        return cells.holds_cell(cell) && !taken_[sheet][cells.position_of(cell)];
    }

    std::optional<Partner> find_partner(int sheet, const Ijk& cell) const {
        const FaceSheet& source = moved(sheet);
        const Vec3 centre = source.centre(cell);
        const CellTolerance tolerance = source.tolerance(cell);
        const double key = dot(centre, matching_direction);
        const double reach = tolerance.reach(matching_direction);
        auto face = std::partition_point(sorted_.begin(), sorted_.end(),
                                         [&](const Face& other) { return other.key < key - reach; });
        for (; face != sorted_.end() && face->key <= key + reach; ++face) {
            if (!tolerance.admits(face->centre - centre) || !is_free(face->sheet, face->cell)) continue;
            if (face->sheet == sheet && face->cell == cell) continue;
            const FaceSheet& target = sheets_[face->sheet];
            for (const IndexMap& map :
                 face_orientations(source.face(cell), target.face(face->cell), dimension_)) {
                if (source.joins(cell, target, map)) return Partner{face->sheet, map};
            }
        }
        return std::nullopt;
    }

    /// The faces before `first` have been searched already, so the rectangle grows only towards higher
    /// indices.
    Box grow(int sheet, const Ijk& first, const Partner& partner) const {
        Box cells = box_of_cell(first);
        for (int a = 0; a < dimension_; ++a) {
            for (;;) {
                Box larger = cells;
                ++larger.hi[a];
                const Connection pair = connection(sheet, larger, partner);
                // The two sides of a C cut end where they meet.
                if (shared_range(pair.from, pair.to)) break;
                if (!all_join(sheet, cut_box(larger, a, cells.hi[a])[1], partner)) break;
                cells = larger;
            }
        }
        return cells;
    }

    bool all_join(int sheet, const Box& cells, const Partner& partner) const {
        const Side side = sheets_[sheet].range().side;
        bool all = true;
        for_each_cell(cells, [&](const Ijk& cell) {
            all = all && is_free(sheet, cell) &&
                  is_free(partner.sheet, cell_across(cell, side, partner.map)) &&
                  moved(sheet).joins(cell, sheets_[partner.sheet], partner.map);
        });
        return all;
    }

    Connection connection(int sheet, const Box& cells, const Partner& partner) const {
        const FaceRange& whole = sheets_[sheet].range();
        const FaceRange source = face_of(whole.block, cells, whole.side);
        FaceRange target = sheets_[partner.sheet].range();
        target.box = partner.map.box(source.box);
        return {target, source, partner.map.inverse(), motion_};
    }

    Connection join(int sheet, const Box& cells, const Partner& partner) {
        const auto take = [&](int owner, const Box& box) {
            for_each_cell(box, [&](const Ijk& cell) {
                taken_[owner][sheets_[owner].cells().position_of(cell)] = true;
            });
        };
        const Connection pair = connection(sheet, cells, partner);
        take(sheet, cells);
        take(partner.sheet, pair.from.inner_cells());
        return pair;
    }

    int dimension_;
    Motion motion_;
    std::vector<FaceSheet> sheets_;
    std::vector<FaceSheet> moved_;  ///< empty without a motion
    std::vector<std::vector<bool>> taken_;
    std::vector<Face> sorted_;
};

}  // namespace

std::vector<Connection> match_faces(const Grid& grid, const std::vector<FaceRange>& ranges,
                                    const Motion& motion) {
    return FaceMatcher(grid, ranges, motion).match();
}

bool all_faces_match(const Grid& grid, const Connection& connection) {
    const Connection back = connection.reversed();
    for (const Box& slab : slabs_of(back.from.inner_cells())) {
        const Connection piece = narrowed(back, face_of(back.from.block, slab, back.from.side));
        const FaceSheet source(grid, piece.from, matching_fraction, connection.motion);
        const FaceSheet target(grid, piece.to, matching_fraction);
        bool all = true;
        for_each_cell(slab, [&](const Ijk& cell) { all = all && source.joins(cell, target, piece.map); });
        if (!all) return false;
    }
    return true;
}

}  // namespace vane
