#pragma once

#include "kernels/spray/tracking.hpp"

// Moves a droplet from cell to cell along its segment. Each function returns false if an event stops the
// droplet.
namespace vane {

VANE_FUNCTION bool stop_for(Droplet& droplet, Event event, int place) {
    droplet.event = event;
    droplet.place = place;
    return false;
}

/// The face through which a droplet's segment leaves a cell. `side` is -1 if the segment ends inside.
struct ExitFace {
    int side = -1;
    double share = 1;  ///< the fraction of the segment before the face

    VANE_FUNCTION ExitFace(const TrackedCell& cell, int dimension, const Droplet& droplet) {
        const Vec3 offset = droplet.now.x - cell.centre;
        const Vec3 way = droplet.goal.x - droplet.now.x;
        for (int s = 0; s < 2 * dimension; ++s) {
            const double along = dot(cell.scaled_normal[s], way);
            const double room = 1 - dot(cell.scaled_normal[s], offset);
            if (along <= 0 || along <= room + 1e-9 || room >= share * along) continue;
            side = s;
            share = at_least(room / along, 0);
        }
    }
};

/// Stops the droplet at the first collecting plane within the fraction `share` of its segment. A plane that
/// lies on a boundary is met before the boundary.
VANE_FUNCTION bool misses_planes(const Tracking& tracking, Droplet& droplet, double share) {
    int first = -1;
    share += 1e-6;
    for (int p = 0; p < tracking.collectors.size(); ++p) {
        const Collector& plane = tracking.collectors[p];
        const double before = droplet.now.x[plane.axis] - plane.position;
        const double after = droplet.goal.x[plane.axis] - plane.position;
        if ((droplet.planes_crossed >> p & 1) != 0 || before * after > 0 || before == after) continue;
        if (before / (before - after) > share) continue;
        first = p;
        share = before / (before - after);
    }
    if (first < 0) return true;
    const Collector& plane = tracking.collectors[first];
    const bool stops = plane.stops[droplet.goal.x[plane.axis] > droplet.now.x[plane.axis] ? 1 : 0];
    droplet.now = droplet.now.towards(droplet.goal, share);
    droplet.now.x[plane.axis] = plane.position;
    droplet.planes_crossed |= 1U << first;
    return stop_for(droplet, stops ? Event::collected : Event::crossed_plane, first);
}

VANE_FUNCTION void reflect(Droplet& droplet, const Vec3& normal) {
    const auto mirrored = [&](const Vec3& a) {
        return a - (2 * dot(a, normal) / dot(normal, normal)) * normal;
    };
    droplet.goal.x = droplet.now.x + mirrored(droplet.goal.x - droplet.now.x);
    droplet.goal.v = mirrored(droplet.goal.v);
    droplet.now.v = mirrored(droplet.now.v);
    droplet.fluctuation = mirrored(droplet.fluctuation);
}

VANE_FUNCTION bool take_exit(const Tracking& tracking, Droplet& droplet, const CellExit& exit,
                             const Vec3& normal) {
    if (exit.kind == CellExit::Kind::wall) return stop_for(droplet, Event::hit_wall, exit.to);
    if (exit.kind == CellExit::Kind::open) return stop_for(droplet, Event::left, exit.to);
    if (exit.kind == CellExit::Kind::mirror) return reflect(droplet, normal), true;
    if (exit.motion >= 0) {
        const Motion& motion = tracking.motions[exit.motion];
        const auto move = [&](TrajectoryPoint& at) {
            at.x = motion(at.x), at.v = times(motion.rotation, at.v);
        };
        move(droplet.now);
        move(droplet.goal);
        droplet.fluctuation = times(motion.rotation, droplet.fluctuation);
    }
    droplet.row = exit.to;
    return exit.rank == tracking.rank || stop_for(droplet, Event::changed_rank, exit.rank);
}

VANE_FUNCTION bool reach_goal(const Tracking& tracking, Droplet& droplet) {
    // The face planes round a twisted edge could pass a droplet in a circle for ever. After this many
    // crossings without moving, the droplet ends its step in the present cell.
    constexpr int most_stalls = 64;
    for (;;) {
        const TrackedCell& cell = tracking.cells[droplet.row];
        const ExitFace exit_face(cell, tracking.dimension, droplet);
        const bool arrives = exit_face.side < 0 || droplet.stalls > most_stalls;
        if (droplet.segment == SegmentKind::step &&
            !misses_planes(tracking, droplet, arrives ? 1 : exit_face.share))
            return false;
        if (arrives) break;
        droplet.stalls = exit_face.share > 1e-12 ? 0 : droplet.stalls + 1;
        droplet.now = droplet.now.towards(droplet.goal, exit_face.share);
        if (const int next = cell.next[exit_face.side]; next >= 0) {
            droplet.row = next;
        } else if (!take_exit(tracking, droplet, tracking.exits[-1 - next],
                              cell.scaled_normal[exit_face.side])) {
            return false;
        }
    }
    droplet.now = droplet.goal;
    droplet.stalls = 0;
    return true;
}

}  // namespace vane
