#include "grid/connectivity.hpp"

#include <fmt/ranges.h>

#include <set>

#include "base/error.hpp"
#include "grid/face_ranges.hpp"
#include "grid/interfaces.hpp"
#include "grid/planar.hpp"
#include "grid/selection.hpp"

namespace vane {
namespace {

/// The faces that the case's boundaries claim, each at most once.
class BoundaryClaims {
public:
    BoundaryClaims(const Grid& grid, std::span<const BoundarySelection> boundaries)
        : boundaries_(boundaries), by_side_(6 * grid.blocks.size()) {
        for (int boundary = 0; boundary < std::ssize(boundaries); ++boundary) {
            for (const FaceRange& range : selected_ranges(grid, boundaries[boundary]))
                add(grid, boundary, range);
        }
    }

    const std::vector<BoundaryRange>& all() const { return all_; }
    bool is_wall(const BoundaryRange& claim) const { return boundaries_[claim.boundary].wall; }
    const std::string& origin(const BoundaryRange& claim) const { return boundaries_[claim.boundary].origin; }
    std::string header(const BoundaryRange& claim) const {
        return table_header("boundary", boundaries_[claim.boundary].name);
    }

    /// The claims that overlap a face range, clipped to it.
    std::vector<BoundaryRange> on(const FaceRange& range) const {
        std::vector<BoundaryRange> claims;
        for (const BoundaryRange& claim : by_side_[side_number(range)]) {
            if (const auto shared = shared_range(claim.range, range))
                claims.push_back({claim.boundary, *shared});
        }
        return claims;
    }

    std::vector<FaceRange> unclaimed(const FaceRange& range) const {
        std::vector<FaceRange> rest{range};
        for (const BoundaryRange& claim : on(range)) remove_faces(rest, claim.range);
        return rest;
    }

private:
    void add(const Grid& grid, int boundary, const FaceRange& range) {
        const BoundaryRange claim{boundary, range};
        for (const BoundaryRange& earlier : on(range)) {
            if (earlier.boundary == boundary) continue;
            reject("{}: {} has two boundary conditions: {} ({}) and {} ({})", grid.source,
                   describe_with_corners(grid, earlier.range), header(earlier), origin(earlier),
                   header(claim), origin(claim));
        }
        for (const FaceRange& fresh : unclaimed(range)) {
            by_side_[side_number(fresh)].push_back({boundary, fresh});
            all_.push_back({boundary, fresh});
        }
    }

    std::span<const BoundarySelection> boundaries_;
    std::vector<std::vector<BoundaryRange>> by_side_;
    std::vector<BoundaryRange> all_;
};

[[noreturn]] void reject_claim_on_interface(const Grid& grid, const BoundaryClaims& claims,
                                            const BoundaryRange& claim, const Connection& connection,
                                            std::string_view remedy) {
    reject("{}: {} lies on {} interface: in {}, {} is joined to {}. {}", claims.origin(claim),
           claims.header(claim), connection.motion.moves() ? "a periodic" : "an", grid.source,
           describe_with_corners(grid, claim.range),
           narrowed(connection, claim.range).to.describe(grid.dimension), remedy);
}

std::vector<FaceRange> open_ranges(const Grid& grid, const BoundaryClaims& claims) {
    std::vector<FaceRange> open;
    for (const FaceRange& range : unconnected_ranges(grid)) {
        for (const FaceRange& rest : claims.unclaimed(range)) open.push_back(rest);
    }
    return open;
}

/// Rejects a periodic pair that connected no faces, unless it repeats one of the grid's first `declared`
/// connections or matches faces that boundaries have claimed, such as walls.
void check_idle_pair(const Grid& grid, const PeriodicPair& pair, std::size_t declared) {
    for (std::size_t n = 0; n < declared; ++n) {
        Connection connection = grid.connections[n];
        if (!connection.motion.moves()) continue;
        connection.motion = pair.motion;
        if (ranges_coincide(grid, connection)) return;
    }
    if (!find_connections(grid, unconnected_ranges(grid), pair.motion).empty()) return;
    reject("{}: {} joins nothing: its {} carries no free face of {} onto another", pair.origin,
           table_header("periodic", pair.name), pair.motion.rotates() ? "rotation" : "translation",
           grid.source);
}

/// Connects the faces that no boundary claims. Large face ranges go first, so that the search for one motion
/// need not hold in memory those that belong to another.
void join_open_faces(Grid& grid, const BoundaryClaims& claims, std::span<const PeriodicPair> periodic) {
    const std::size_t declared = grid.connections.size();
    std::set<const PeriodicPair*> used;
    for (const auto find : {find_large_connections, find_connections}) {
        const auto joins_any = [&](const Motion& motion) {
            const std::vector<Connection> found = find(grid, open_ranges(grid, claims), motion);
            for (const Connection& connection : found) grid.connect(connection);
            return !found.empty();
        };
        joins_any({});
        for (const PeriodicPair& pair : periodic) {
            if (joins_any(pair.motion)) used.insert(&pair);
        }
    }
    for (const PeriodicPair& pair : periodic) {
        if (!used.contains(&pair)) check_idle_pair(grid, pair, declared);
    }
}

/// A boundary may lie on coincident faces only if both sides are walls.
void check_claims_on_found(const Grid& grid, const BoundaryClaims& claims, const Connection& connection) {
    for (const BoundaryRange& claim : claims.on(connection.from)) {
        if (!claims.is_wall(claim)) {
            reject_claim_on_interface(grid, claims, claim, connection, "Leave those faces out with `where`");
        }
        for (const FaceRange& open : claims.unclaimed(narrowed(connection, claim.range).to)) {
            const BoundaryRange lone{claim.boundary, narrowed(connection.reversed(), open).to};
            reject_claim_on_interface(
                grid, claims, lone, connection,
                "It is a wall on one side only: leave those faces out with `where`, or make both "
                "sides walls for a thin baffle");
        }
    }
}

/// Once the open faces are joined, faces that still coincide are a thin baffle or a mistake.
void check_coincident_claims(const Grid& grid, const BoundaryClaims& claims, const Motion& motion,
                             std::vector<std::string>& warnings) {
    int baffles = 0;
    for (const Connection& connection : find_connections(grid, unconnected_ranges(grid), motion)) {
        check_claims_on_found(grid, claims, connection);
        check_claims_on_found(grid, claims, connection.reversed());
        for (const BoundaryRange& claim : claims.on(connection.from)) {
            if (baffles++ > 0) continue;
            warnings.push_back(
                fmt::format("{}: {} coincides with {}. Both are walls, so they form a thin baffle",
                            grid.source, describe_with_corners(grid, claim.range),
                            narrowed(connection, claim.range).to.describe(grid.dimension)));
        }
    }
    if (baffles > 1) warnings.back() += fmt::format(". So do {} more windows", baffles - 1);
}

/// Moves the span faces of a planar grid from `open` to the grid's boundaries.
void imply_span_symmetry(ConnectedGrid& grid, std::vector<FaceRange>& open) {
    if (open.empty()) return;
    for (const Extrusion& extrusion : find_extrusions(grid)) {
        const auto is_span = [&](const FaceRange& range) { return extrusion.is_span_face(range); };
        for (const FaceRange& range : open) {
            if (is_span(range)) grid.boundaries.push_back({implied_symmetry, range});
        }
        if (std::erase_if(open, is_span) > 0) return;
    }
}

[[noreturn]] void reject_open_ranges(const Grid& grid, const std::vector<FaceRange>& open) {
    FaceRange range = open.front();
    std::string remedy = "Add it to a [boundary.NAME] with " + where_key(range, grid.dimension);
    const auto label = [](const Patch& patch) { return patch.family.empty() ? patch.name : patch.family; };
    const auto named = std::find_if(grid.patches.begin(), grid.patches.end(), [&](const Patch& patch) {
        return shared_range(patch.range, range).has_value();
    });
    std::set<std::string> other_labels;
    for (const Patch& patch : grid.patches) {
        const auto touches = [&](const FaceRange& other) {
            return shared_range(patch.range, other).has_value();
        };
        if (std::any_of(open.begin(), open.end(), touches)) other_labels.insert(label(patch));
    }
    if (named != grid.patches.end()) {
        range = *shared_range(named->range, range);
        remedy = fmt::format(
            "The grid calls it '{}'{}{}: add {}", named->name,
            named->family.empty() ? "" : fmt::format(", family '{}'", named->family),
            named->type.empty() || named->type == named->name ? "" : fmt::format(", type {}", named->type),
            table_header("boundary", label(*named)));
        other_labels.erase(label(*named));
    }
    if (!other_labels.empty() && other_labels.size() <= 30) {
        remedy += fmt::format(". Also without one: '{}'", fmt::join(other_labels, "', '"));
    } else if (open.size() > 1) {
        remedy += fmt::format(". In all, {} windows have none", open.size());
    }
    reject("{}: {} has no boundary condition and meets no other face. {}", grid.source,
           describe_with_corners(grid, range), remedy);
}

}  // namespace

ConnectedGrid connect_grid(Grid grid, std::span<const BoundarySelection> boundaries,
                           std::span<const PeriodicPair> periodic, std::vector<std::string>& warnings,
                           BoundaryFaces faces) {
    check_connections(grid);
    const BoundaryClaims claims(grid, boundaries);
    for (const Connection& connection : grid.connections) {
        for (const BoundaryRange& claim : claims.on(connection.from)) {
            reject_claim_on_interface(
                grid, claims, claim, connection,
                "The grid declares that connection, so leave those faces out with `where`");
        }
    }

    join_open_faces(grid, claims, periodic);
    if (faces == BoundaryFaces::checked) {
        check_coincident_claims(grid, claims, {}, warnings);
        for (const PeriodicPair& pair : periodic)
            check_coincident_claims(grid, claims, pair.motion, warnings);
    }

    ConnectedGrid connected{std::move(grid), claims.all()};
    std::vector<FaceRange> open = open_ranges(connected, claims);
    imply_span_symmetry(connected, open);
    if (!open.empty()) reject_open_ranges(connected, open);
    return connected;
}

}  // namespace vane
