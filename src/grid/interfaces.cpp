#include "grid/interfaces.hpp"

#include <map>
#include <optional>
#include <set>

#include "base/error.hpp"
#include "grid/face_matching.hpp"
#include "grid/face_ranges.hpp"
#include "grid/face_sheet.hpp"
#include "grid/planar.hpp"

namespace vane {
namespace {

/// The tolerance for connections that the file declares, as a fraction of a cell. It is looser than the
/// tolerance of the search.
constexpr double declared_fraction = 0.05;

/// The matches among the faces in the corners of the face ranges.
std::vector<Connection> match_corners(const Grid& grid, const std::vector<FaceRange>& ranges,
                                      const Motion& motion) {
    std::vector<FaceRange> corners;
    for (const FaceRange& range : ranges) {
        const Box cells = range.inner_cells();
        Box ends;
        for (int a = 0; a < 3; ++a) ends.hi[a] = std::min(cells.size(a), 2);
        for_each_cell(ends, [&](const Ijk& end) {
            Ijk cell{};
            for (int a = 0; a < 3; ++a) cell[a] = end[a] == 0 ? cells.lo[a] : cells.hi[a] - 1;
            corners.push_back(face_of(range.block, box_of_cell(cell), range.side));
        });
    }
    return match_faces(grid, corners, motion);
}

/// The pairs of block sides, by side_number, that have matching faces in corners of their face ranges.
std::set<std::pair<int, int>> sides_meeting_at_corners(const Grid& grid, const std::vector<FaceRange>& ranges,
                                                       const Motion& motion) {
    std::set<std::pair<int, int>> pairs;
    for (const Connection& match : match_corners(grid, ranges, motion)) {
        pairs.emplace(std::minmax({side_number(match.from), side_number(match.to)}));
    }
    return pairs;
}

/// Extends a match to the whole overlap of the two face ranges that contain its sides. Empty unless they are
/// two different ranges.
std::optional<Connection> widened(const Connection& match, const std::vector<FaceRange>& ranges) {
    const auto around = [&](const FaceRange& end) {
        return std::find_if(ranges.begin(), ranges.end(),
                            [&](const FaceRange& range) { return shared_range(range, end) == end; });
    };
    const auto from = around(match.from);
    const auto to = around(match.to);
    if (from == ranges.end() || to == ranges.end() || from == to) return std::nullopt;
    return narrowed(match, shared_range(*from, narrowed(match.reversed(), *to).to).value());
}

/// The span faces of a planar grid far outnumber its others, and can touch nothing without a motion.
void drop_span_faces(const Grid& grid, std::vector<FaceRange>& ranges, const Motion& motion) {
    if (motion.moves() || ranges.empty()) return;
    for (const Extrusion& extrusion : find_extrusions(grid)) {
        std::erase_if(ranges, [&](const FaceRange& range) { return extrusion.is_span_face(range); });
    }
}

/// Merges adjacent connections that have the same index map and together form a rectangle.
void merge_rectangles(std::vector<Connection>& connections) {
    std::map<std::pair<int, int>, std::vector<Connection>> by_sides;
    for (Connection next : connections) {
        if (!next.motion.moves() && !is_first_of_pair(next)) next = next.reversed();
        std::vector<Connection>& merged = by_sides[{side_number(next.from), side_number(next.to)}];
        for (auto other = merged.begin(); other != merged.end();) {
            const FaceRange both{next.from.block, next.from.side,
                                 bounding_box(next.from.box, other->from.box)};
            const Connection whole = narrowed(next, both);
            if (other->map == next.map && both.faces() == next.from.faces() + other->from.faces() &&
                !shared_range(whole.from, whole.to)) {
                next = whole;
                merged.erase(other);
                other = merged.begin();
            } else {
                ++other;
            }
        }
        merged.push_back(next);
    }
    connections.clear();
    for (const auto& [sides, merged] : by_sides)
        connections.insert(connections.end(), merged.begin(), merged.end());
}

/// Most interfaces reach a corner of both their face ranges. Those are matched two sides at a time, so that
/// only the remaining faces are ever held all together.
std::vector<Connection> match_ranges(const Grid& grid, const std::vector<FaceRange>& ranges,
                                     const Motion& motion) {
    std::map<int, std::vector<FaceRange>> open;
    for (const FaceRange& range : ranges) open[side_number(range)].push_back(range);

    std::vector<Connection> found;
    const auto search = [&](const std::set<int>& sides) {
        std::vector<FaceRange> searched;
        for (const int side : sides) searched.insert(searched.end(), open[side].begin(), open[side].end());
        for (const Connection& match : match_faces(grid, searched, motion)) {
            for (const FaceRange& end : {match.from, match.to}) remove_faces(open[side_number(end)], end);
            found.push_back(match);
        }
    };
    for (const auto& [first, second] : sides_meeting_at_corners(grid, ranges, motion))
        search({first, second});
    std::set<int> all_sides;
    for (const FaceRange& range : ranges) all_sides.insert(side_number(range));
    search(all_sides);

    merge_rectangles(found);
    return found;
}

bool lies_on_its_block_face(const Grid& grid, const FaceRange& range) {
    if (range.block < 0 || range.block >= std::ssize(grid.blocks) || range.side.axis >= grid.dimension)
        return false;
    return shared_range(range, face_of(range.block, grid.blocks[range.block].box(), range.side)) == range;
}

bool maps_range_to_range(const Connection& connection) {
    const Side from = connection.from.side;
    const Side to = connection.to.side;
    return connection.map.box(connection.from.box) == connection.to.box &&
           connection.map.axis[from.axis] == to.axis &&
           connection.map.sign[from.axis] == -from.outward() * to.outward();
}

/// The first face of connection.from that does not coincide with its partner.
std::optional<FaceRange> first_misplaced_face(const Grid& grid, const Connection& connection) {
    std::optional<FaceRange> misplaced;
    for (const Box& slab : slabs_of(connection.from.inner_cells())) {
        const Connection piece =
            narrowed(connection, face_of(connection.from.block, slab, connection.from.side));
        const FaceSheet here(grid, piece.from, declared_fraction);
        const FaceSheet there(grid, piece.to, declared_fraction, piece.motion);
        for_each_cell(slab, [&](const Ijk& cell) {
            if (!misplaced && !here.lies_on(cell, there, piece.map)) misplaced = here.face(cell);
        });
        if (misplaced) break;
    }
    return misplaced;
}

}  // namespace

std::vector<Connection> find_connections(const Grid& grid, std::vector<FaceRange> ranges,
                                         const Motion& motion) {
    drop_span_faces(grid, ranges, motion);
    return match_ranges(grid, ranges, motion);
}

std::vector<Connection> find_large_connections(const Grid& grid, std::vector<FaceRange> ranges,
                                               const Motion& motion) {
    std::erase_if(ranges, [](const FaceRange& range) { return slabs_of(range.inner_cells()).size() == 1; });
    drop_span_faces(grid, ranges, motion);
    std::vector<Connection> found;
    for (const Connection& corner : match_corners(grid, ranges, motion)) {
        const std::optional<Connection> whole = widened(corner, ranges);
        if (!whole || !all_faces_match(grid, *whole)) continue;
        for (const FaceRange& end : {whole->from, whole->to}) remove_faces(ranges, end);
        found.push_back(*whole);
    }
    merge_rectangles(found);
    return found;
}

int find_interfaces(Grid& grid, const Motion& motion) {
    const std::vector<Connection> found = find_connections(grid, unconnected_ranges(grid), motion);
    for (const Connection& connection : found) grid.connect(connection);
    return static_cast<int>(found.size());
}

bool ranges_coincide(const Grid& grid, const Connection& connection) {
    return !first_misplaced_face(grid, connection);
}

void check_connections(const Grid& grid) {
    std::vector<std::vector<FaceRange>> joined(6 * grid.blocks.size());
    for (const Connection& connection : grid.connections) {
        const auto refuse = [&](std::string_view cause) {
            reject("{}: the connection of {} to {} {}", grid.source, connection.from.describe(grid.dimension),
                   connection.to.describe(grid.dimension), cause);
        };
        if (!lies_on_its_block_face(grid, connection.from) || !lies_on_its_block_face(grid, connection.to)) {
            refuse("does not lie on the faces of its blocks");
        }
        if (!maps_range_to_range(connection)) refuse("does not pair their vertices one to one");
        std::vector<FaceRange>& earlier = joined[side_number(connection.from)];
        for (const FaceRange& range : earlier) {
            if (const std::optional<FaceRange> shared = shared_range(range, connection.from)) {
                refuse("overlaps another connection at " + shared->describe(grid.dimension));
            }
        }
        earlier.push_back(connection.from);
        if (!is_first_of_pair(connection)) continue;
        if (const std::optional<FaceRange> face = first_misplaced_face(grid, connection)) {
            refuse(fmt::format("joins faces that do not coincide: {} is paired with {}",
                               describe_with_corners(grid, *face),
                               describe_with_corners(grid, narrowed(connection, *face).to)));
        }
    }
}

}  // namespace vane
