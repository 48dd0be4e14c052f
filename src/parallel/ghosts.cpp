#include "parallel/ghosts.hpp"

namespace vane {
namespace {

/// Whether a link on this rank lies inside a superblock, where the ghosts and their sources are the same
/// memory.
bool is_within_superblock(const Link& link, const Layout& layout) {
    Ijk ghost = link.cells.lo;
    ghost[link.side.axis] += link.side.outward();
    return layout.part(link.part).index(ghost) == layout.part(link.source).index(link.map.cell(ghost));
}

}  // namespace

Ghosts::Ghosts(const Communicator& world, std::span<const Part> parts, const Layout& layout,
               const Links& links, int layers)
    : dimension_(layout.dimension()) {
    Routes routes;
    std::vector<PeriodicGhost> within_rank;
    std::vector<PeriodicGhost> from_others;
    for (const Link& link : links.touching) {
        const int owner = parts[link.part].rank;
        const int sender = parts[link.source].rank;
        const bool moves = link.motion.moves();
        if (sender == owner && is_within_superblock(link, layout)) continue;
        std::vector<PeriodicGhost>& moved = sender == owner ? within_rank : from_others;
        for (int layer = 1; layer <= layers; ++layer) {
            link.for_each_ghost(layer, [&](const Ijk& /*own*/, const Ijk& ghost, const Ijk& source) {
                if (sender == world.rank())
                    routes[owner].send.push_back(layout.part(link.source).index(source));
                if (owner != world.rank()) return;
                routes[sender].receive.push_back(layout.part(link.part).index(ghost));
                if (moves) moved.push_back({routes[sender].receive.back(), link.motion});
            });
        }
        any_rotated_ |= link.motion.rotates();
    }
    halo_ = Halo<double>(world, routes);
    moved_within_rank_ = Buffer<PeriodicGhost>(within_rank);
    moved_from_others_ = Buffer<PeriodicGhost>(from_others);
}

void Ghosts::begin(Out field, TensorKinds kinds) {
    halo_.begin({field.values(), field.components(), field.stride(), 1});
    move(moved_within_rank_, field, kinds);
}

void Ghosts::finish(Out field, TensorKinds kinds) {
    halo_.finish({field.values(), field.components(), field.stride(), 1});
    move(moved_from_others_, field, kinds);
}

void Ghosts::move(View<const PeriodicGhost> ghosts, Out field, TensorKinds kinds) const {
    if (kinds.points > 0 || kinds.ramp != Vec3{} || (any_rotated_ && kinds.tensors + kinds.vectors > 0)) {
        (dimension_ == 2 ? move_ghosts<2> : move_ghosts<3>)(ghosts, field, kinds);
    }
}

}  // namespace vane
