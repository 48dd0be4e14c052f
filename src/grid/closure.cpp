#include "grid/closure.hpp"

#include <fmt/ranges.h>

#include <set>

#include "base/error.hpp"
#include "grid/interfaces.hpp"
#include "grid/planar.hpp"
#include "grid/selection.hpp"
#include "grid/windows.hpp"

namespace vane {
namespace {

/// The faces that the case's boundaries claim, each at most once.
class BoundaryClaims {
public:
    BoundaryClaims(const Grid& grid, std::span<const BoundarySelection> boundaries)
        : boundaries_(boundaries), by_side_(6 * grid.blocks.size()) {
        for (int boundary = 0; boundary < std::ssize(boundaries); ++boundary) {
            for (const Window& window : selected_windows(grid, boundaries[boundary]))
                add(grid, boundary, window);
        }
    }

    const std::vector<BoundaryWindow>& all() const { return all_; }
    bool is_wall(const BoundaryWindow& claim) const { return boundaries_[claim.boundary].wall; }
    const std::string& origin(const BoundaryWindow& claim) const {
        return boundaries_[claim.boundary].origin;
    }
    std::string header(const BoundaryWindow& claim) const {
        return table_header("boundary", boundaries_[claim.boundary].name);
    }

    /// The claims that overlap a face range, clipped to it.
    std::vector<BoundaryWindow> on(const Window& window) const {
        std::vector<BoundaryWindow> claims;
        for (const BoundaryWindow& claim : by_side_[side_number(window)]) {
            if (const auto shared = shared_window(claim.window, window))
                claims.push_back({claim.boundary, *shared});
        }
        return claims;
    }

    std::vector<Window> unclaimed(const Window& window) const {
        std::vector<Window> rest{window};
        for (const BoundaryWindow& claim : on(window)) remove_faces(rest, claim.window);
        return rest;
    }

private:
    void add(const Grid& grid, int boundary, const Window& window) {
        const BoundaryWindow claim{boundary, window};
        for (const BoundaryWindow& earlier : on(window)) {
            if (earlier.boundary == boundary) continue;
            reject("{}: {} has two boundary conditions: {} ({}) and {} ({})", grid.source,
                   describe_with_corners(grid, earlier.window), header(earlier), origin(earlier),
                   header(claim), origin(claim));
        }
        for (const Window& fresh : unclaimed(window)) {
            by_side_[side_number(fresh)].push_back({boundary, fresh});
            all_.push_back({boundary, fresh});
        }
    }

    std::span<const BoundarySelection> boundaries_;
    std::vector<std::vector<BoundaryWindow>> by_side_;
    std::vector<BoundaryWindow> all_;
};

[[noreturn]] void reject_claim_on_interface(const Grid& grid, const BoundaryClaims& claims,
                                            const BoundaryWindow& claim, const Connection& connection,
                                            std::string_view remedy) {
    reject("{}: {} lies on {} interface: in {}, {} is joined to {}. {}", claims.origin(claim),
           claims.header(claim), connection.motion.moves() ? "a periodic" : "an", grid.source,
           describe_with_corners(grid, claim.window),
           narrowed(connection, claim.window).to.describe(grid.dimension), remedy);
}

std::vector<Window> open_ranges(const Grid& grid, const BoundaryClaims& claims) {
    std::vector<Window> open;
    for (const Window& window : unconnected_windows(grid)) {
        for (const Window& rest : claims.unclaimed(window)) open.push_back(rest);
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
        if (windows_coincide(grid, connection)) return;
    }
    if (!find_connections(grid, unconnected_windows(grid), pair.motion).empty()) return;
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
    for (const BoundaryWindow& claim : claims.on(connection.from)) {
        if (!claims.is_wall(claim)) {
            reject_claim_on_interface(grid, claims, claim, connection, "Leave those faces out with `where`");
        }
        for (const Window& open : claims.unclaimed(narrowed(connection, claim.window).to)) {
            const BoundaryWindow lone{claim.boundary, narrowed(connection.reversed(), open).to};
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
    for (const Connection& connection : find_connections(grid, unconnected_windows(grid), motion)) {
        check_claims_on_found(grid, claims, connection);
        check_claims_on_found(grid, claims, connection.reversed());
        for (const BoundaryWindow& claim : claims.on(connection.from)) {
            if (baffles++ > 0) continue;
            warnings.push_back(
                fmt::format("{}: {} coincides with {}. Both are walls, so they form a thin baffle",
                            grid.source, describe_with_corners(grid, claim.window),
                            narrowed(connection, claim.window).to.describe(grid.dimension)));
        }
    }
    if (baffles > 1) warnings.back() += fmt::format(". So do {} more windows", baffles - 1);
}

/// Moves the span faces of a planar grid from `open` to the grid's boundaries.
void imply_span_symmetry(ClosedGrid& grid, std::vector<Window>& open) {
    if (open.empty()) return;
    for (const Extrusion& extrusion : find_extrusions(grid)) {
        const auto is_span = [&](const Window& window) { return extrusion.is_span_face(window); };
        for (const Window& window : open) {
            if (is_span(window)) grid.boundaries.push_back({implied_symmetry, window});
        }
        if (std::erase_if(open, is_span) > 0) return;
    }
}

[[noreturn]] void reject_open_ranges(const Grid& grid, const std::vector<Window>& open) {
    Window window = open.front();
    std::string remedy = "Add it to a [boundary.NAME] with " + where_key(window, grid.dimension);
    const auto label = [](const Patch& patch) { return patch.family.empty() ? patch.name : patch.family; };
    const auto named = std::find_if(grid.patches.begin(), grid.patches.end(), [&](const Patch& patch) {
        return shared_window(patch.window, window).has_value();
    });
    std::set<std::string> other_labels;
    for (const Patch& patch : grid.patches) {
        const auto touches = [&](const Window& other) {
            return shared_window(patch.window, other).has_value();
        };
        if (std::any_of(open.begin(), open.end(), touches)) other_labels.insert(label(patch));
    }
    if (named != grid.patches.end()) {
        window = *shared_window(named->window, window);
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
           describe_with_corners(grid, window), remedy);
}

}  // namespace

ClosedGrid close_grid(Grid grid, std::span<const BoundarySelection> boundaries,
                      std::span<const PeriodicPair> periodic, std::vector<std::string>& warnings,
                      BoundaryFaces faces) {
    check_connections(grid);
    const BoundaryClaims claims(grid, boundaries);
    for (const Connection& connection : grid.connections) {
        for (const BoundaryWindow& claim : claims.on(connection.from)) {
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

    ClosedGrid connected{std::move(grid), claims.all()};
    std::vector<Window> open = open_ranges(connected, claims);
    imply_span_symmetry(connected, open);
    if (!open.empty()) reject_open_ranges(connected, open);
    return connected;
}

}  // namespace vane
