#include "grid/stacks.hpp"

#include <set>

#include "grid/face_ranges.hpp"

namespace vane {
namespace {

/// The planes of vertices along each index at which a block is cut, with its two ends.
using BlockSeams = std::array<std::set<int>, 3>;

bool add_seam(std::set<int>& seams, int position, int alignment) {
    const auto above = seams.lower_bound(position);
    if (position % alignment != 0 || *above - position < 2 * alignment) return false;
    if (above == seams.begin() || position - *std::prev(above) < 2 * alignment) return false;
    return seams.insert(position).second;
}

/// Continues the seams that meet one side of a connection into the other. Returns whether that added any.
bool carry_seams(std::vector<BlockSeams>& seams, const Connection& connection, int alignment) {
    const FaceRange& from = connection.from;
    bool added = false;
    for (int a = 0; a < 3; ++a) {
        const std::set<int>& own = seams[from.block][a];
        std::vector<int> positions(own.lower_bound(from.box.lo[a]), own.upper_bound(from.box.hi[a]));
        positions.insert(positions.begin(), {from.box.lo[a], from.box.hi[a]});
        for (const int position : positions) {
            const int image = connection.map.sign[a] * position + connection.map.offset[a];
            added |= add_seam(seams[connection.to.block][connection.map.axis[a]], image, alignment);
        }
    }
    return added;
}

std::vector<BlockSeams> find_seams(const Grid& grid, const std::vector<WeightedInterface>& interfaces,
                                   int alignment) {
    std::vector<BlockSeams> seams(grid.blocks.size());
    for (std::size_t block = 0; block < seams.size(); ++block) {
        for (int a = 0; a < 3; ++a) seams[block][a] = {0, grid.blocks[block].cells[a]};
    }
    for (bool added = true; added;) {
        added = false;
        for (const WeightedInterface& interface : interfaces) {
            if (!interface.is_strong()) continue;
            added |= carry_seams(seams, interface.connection, alignment);
            added |= carry_seams(seams, interface.connection.reversed(), alignment);
        }
    }
    return seams;
}

class StackBuilder {
public:
    /// Starts with a stack for each piece between the seams.
    explicit StackBuilder(const std::vector<BlockSeams>& seams) : of_block_(seams.size()) {
        for (int block = 0; block < std::ssize(seams); ++block) {
            std::array<std::vector<int>, 3> planes;
            Box places;
            for (int a = 0; a < 3; ++a) {
                planes[a].assign(seams[block][a].begin(), seams[block][a].end());
                places.hi[a] = static_cast<int>(planes[a].size()) - 1;
            }
            for_each_cell(places, [&](const Ijk& place) {
                Box box;
                for (int a = 0; a < 3; ++a) {
                    box.lo[a] = planes[a][place[a]];
                    box.hi[a] = planes[a][place[a] + 1];
                }
                const int piece = static_cast<int>(pieces_.size());
                of_block_[block].push_back(piece);
                pieces_.push_back({block, box, piece, {}});
                partials_.push_back({box, {piece}});
            });
        }
    }

    void add_interface(const WeightedInterface& interface) {
        const Connection& connection = interface.connection;
        for (const int piece : of_block_[connection.from.block]) {
            if (const auto from = shared_range(connection.from, face(piece, connection.from.side))) {
                add_piece_contacts(piece, {narrowed(connection, *from), interface.anisotropy});
            }
        }
    }

    void add_seams(const Grid& grid, CouplingSampler& sampler) {
        for (int piece = 0; piece < std::ssize(pieces_); ++piece) {
            for (int axis = 0; axis < 3; ++axis) {
                const FaceRange from = face(piece, {axis, true});
                if (from.box.hi[axis] == grid.blocks[from.block].cells[axis]) continue;
                const FaceRange to{from.block, {axis, false}, from.box};
                add_piece_contacts(piece,
                                   {{from, to}, sampler.anisotropy(from.block, from.inner_cells(), axis)});
            }
        }
    }

    void glue_strongest_first() {
        std::stable_sort(contacts_.begin(), contacts_.end(),
                         [](const PieceContact& a, const PieceContact& b) {
                             return a.interface.anisotropy > b.interface.anisotropy;
                         });
        for (PieceContact& contact : contacts_)
            contact.glued = contact.interface.is_strong() && glue(contact);
    }

    std::vector<Stack> stacks() const {
        std::vector<Stack> stacks;
        std::vector<int> stack_of(pieces_.size());
        for (const PartialStack& partial : partials_) {
            if (partial.pieces.empty()) continue;
            Stack stack{partial.box};
            for (const int number : partial.pieces) {
                const Piece& piece = pieces_[number];
                stack.members.push_back(
                    {piece.block, piece.to_partial.box(piece.box), piece.to_partial.inverse()});
                stack_of[number] = static_cast<int>(stacks.size());
            }
            stacks.push_back(std::move(stack));
        }
        const auto add_contact = [&](int from, int to, const Connection& connection, double anisotropy) {
            IndexMap step_out;
            step_out.offset[connection.from.side.axis] = connection.from.side.outward();
            const IndexMap& to_partial = pieces_[from].to_partial;
            stacks[stack_of[from]].contacts.push_back(
                {to_partial.box(connection.from.inner_cells()), stack_of[to],
                 to_partial.inverse().then(step_out).then(connection.map).then(pieces_[to].to_partial),
                 anisotropy});
        };
        for (const PieceContact& contact : contacts_) {
            if (contact.glued) continue;
            add_contact(contact.from, contact.to, contact.interface.connection, contact.interface.anisotropy);
            add_contact(contact.to, contact.from, contact.interface.connection.reversed(),
                        contact.interface.anisotropy);
        }
        return stacks;
    }

private:
    struct Piece {
        int block;
        Box box;
        int partial;
        IndexMap to_partial;
    };

    /// A stack under construction; empty once it has been glued to another.
    struct PartialStack {
        Box box;
        std::vector<int> pieces;
    };

    /// An interface between two pieces.
    struct PieceContact {
        int from;
        int to;
        WeightedInterface interface;
        bool glued = false;
    };

    FaceRange face(int piece, Side side) const {
        return face_of(pieces_[piece].block, pieces_[piece].box, side);
    }

    void add_piece_contacts(int piece, const WeightedInterface& interface) {
        const Connection back = interface.connection.reversed();
        for (const int other : of_block_[back.from.block]) {
            if (const auto to = shared_range(back.from, face(other, back.from.side))) {
                contacts_.push_back({piece, other, {narrowed(back, *to).reversed(), interface.anisotropy}});
            }
        }
    }

    bool covers_face_of_stack(int piece, const FaceRange& range) const {
        const IndexMap& to_partial = pieces_[piece].to_partial;
        const Box in_block = to_partial.inverse().box(partials_[pieces_[piece].partial].box);
        return face_of(range.block, in_block, range.side) == range;
    }

    bool glue(const PieceContact& contact) {
        const Connection& connection = contact.interface.connection;
        const int kept = pieces_[contact.to].partial;
        const int moved = pieces_[contact.from].partial;
        if (kept == moved || !covers_face_of_stack(contact.from, connection.from) ||
            !covers_face_of_stack(contact.to, connection.to)) {
            return false;
        }
        const IndexMap to_kept = pieces_[contact.from]
                                     .to_partial.inverse()
                                     .then(connection.map)
                                     .then(pieces_[contact.to].to_partial);
        partials_[kept].box = bounding_box(partials_[kept].box, to_kept.box(partials_[moved].box));
        for (const int piece : partials_[moved].pieces) {
            pieces_[piece].partial = kept;
            pieces_[piece].to_partial = pieces_[piece].to_partial.then(to_kept);
            partials_[kept].pieces.push_back(piece);
        }
        partials_[moved].pieces.clear();
        return true;
    }

    std::vector<Piece> pieces_;
    std::vector<std::vector<int>> of_block_;
    std::vector<PartialStack> partials_;
    std::vector<PieceContact> contacts_;
};

}  // namespace

std::vector<WeightedInterface> weigh_connections(const Grid& grid, CouplingSampler& sampler) {
    std::vector<WeightedInterface> interfaces;
    for (const Connection& connection : grid.connections) {
        if (!is_first_of_pair(connection)) continue;
        const FaceRange& from = connection.from;
        interfaces.push_back(
            {connection, sampler.anisotropy(from.block, from.inner_cells(), from.side.axis)});
    }
    return interfaces;
}

std::vector<Stack> build_stacks(const Grid& grid, const std::vector<WeightedInterface>& interfaces,
                                int alignment, CouplingSampler& sampler) {
    StackBuilder builder(find_seams(grid, interfaces, alignment));
    for (const WeightedInterface& interface : interfaces) builder.add_interface(interface);
    builder.add_seams(grid, sampler);
    builder.glue_strongest_first();
    return builder.stacks();
}

}  // namespace vane
