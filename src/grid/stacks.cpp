#include "grid/stacks.hpp"

#include <set>

#include "grid/windows.hpp"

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
    const Window& from = connection.from;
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

std::vector<BlockSeams> find_seams(const Grid& grid, const std::vector<Joint>& joints, int alignment) {
    std::vector<BlockSeams> seams(grid.blocks.size());
    for (std::size_t block = 0; block < seams.size(); ++block) {
        for (int a = 0; a < 3; ++a) seams[block][a] = {0, grid.blocks[block].cells[a]};
    }
    for (bool added = true; added;) {
        added = false;
        for (const Joint& joint : joints) {
            if (!joint.is_strong()) continue;
            added |= carry_seams(seams, joint.connection, alignment);
            added |= carry_seams(seams, joint.connection.reversed(), alignment);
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
                piles_.push_back({box, {piece}});
            });
        }
    }

    void add_joint(const Joint& joint) {
        const Connection& connection = joint.connection;
        for (const int piece : of_block_[connection.from.block]) {
            if (const auto from = shared_window(connection.from, face(piece, connection.from.side))) {
                add_touches(piece, {narrowed(connection, *from), joint.anisotropy});
            }
        }
    }

    void add_seams(const Grid& grid, CouplingSampler& sampler) {
        for (int piece = 0; piece < std::ssize(pieces_); ++piece) {
            for (int axis = 0; axis < 3; ++axis) {
                const Window from = face(piece, {axis, true});
                if (from.box.hi[axis] == grid.blocks[from.block].cells[axis]) continue;
                const Window to{from.block, {axis, false}, from.box};
                add_touches(piece, {{from, to}, sampler.anisotropy(from.block, from.inner_cells(), axis)});
            }
        }
    }

    void glue_strongest_first() {
        std::stable_sort(touches_.begin(), touches_.end(), [](const Touch& a, const Touch& b) {
            return a.joint.anisotropy > b.joint.anisotropy;
        });
        for (Touch& touch : touches_) touch.glued = touch.joint.is_strong() && glue(touch);
    }

    std::vector<Stack> stacks() const {
        std::vector<Stack> stacks;
        std::vector<int> stack_of(pieces_.size());
        for (const Pile& pile : piles_) {
            if (pile.pieces.empty()) continue;
            Stack stack{pile.box};
            for (const int number : pile.pieces) {
                const Piece& piece = pieces_[number];
                stack.members.push_back({piece.block, piece.to_pile.box(piece.box), piece.to_pile.inverse()});
                stack_of[number] = static_cast<int>(stacks.size());
            }
            stacks.push_back(std::move(stack));
        }
        const auto add_contact = [&](int from, int to, const Connection& connection, double anisotropy) {
            IndexMap step_out;
            step_out.offset[connection.from.side.axis] = connection.from.side.outward();
            const IndexMap& to_pile = pieces_[from].to_pile;
            stacks[stack_of[from]].contacts.push_back(
                {to_pile.box(connection.from.inner_cells()), stack_of[to],
                 to_pile.inverse().then(step_out).then(connection.map).then(pieces_[to].to_pile),
                 anisotropy});
        };
        for (const Touch& touch : touches_) {
            if (touch.glued) continue;
            add_contact(touch.from, touch.to, touch.joint.connection, touch.joint.anisotropy);
            add_contact(touch.to, touch.from, touch.joint.connection.reversed(), touch.joint.anisotropy);
        }
        return stacks;
    }

private:
    struct Piece {
        int block;
        Box box;
        int pile;
        IndexMap to_pile;
    };

    /// A stack in the making; empty once it has been glued to another.
    struct Pile {
        Box box;
        std::vector<int> pieces;
    };

    /// A joint between two pieces.
    struct Touch {
        int from;
        int to;
        Joint joint;
        bool glued = false;
    };

    Window face(int piece, Side side) const {
        return face_of(pieces_[piece].block, pieces_[piece].box, side);
    }

    void add_touches(int piece, const Joint& joint) {
        const Connection back = joint.connection.reversed();
        for (const int other : of_block_[back.from.block]) {
            if (const auto to = shared_window(back.from, face(other, back.from.side))) {
                touches_.push_back({piece, other, {narrowed(back, *to).reversed(), joint.anisotropy}});
            }
        }
    }

    bool covers_face_of_pile(int piece, const Window& window) const {
        const IndexMap& to_pile = pieces_[piece].to_pile;
        const Box in_block = to_pile.inverse().box(piles_[pieces_[piece].pile].box);
        return face_of(window.block, in_block, window.side) == window;
    }

    bool glue(const Touch& touch) {
        const Connection& connection = touch.joint.connection;
        const int kept = pieces_[touch.to].pile;
        const int moved = pieces_[touch.from].pile;
        if (kept == moved || !covers_face_of_pile(touch.from, connection.from) ||
            !covers_face_of_pile(touch.to, connection.to)) {
            return false;
        }
        const IndexMap to_kept =
            pieces_[touch.from].to_pile.inverse().then(connection.map).then(pieces_[touch.to].to_pile);
        piles_[kept].box = bounding_box(piles_[kept].box, to_kept.box(piles_[moved].box));
        for (const int piece : piles_[moved].pieces) {
            pieces_[piece].pile = kept;
            pieces_[piece].to_pile = pieces_[piece].to_pile.then(to_kept);
            piles_[kept].pieces.push_back(piece);
        }
        piles_[moved].pieces.clear();
        return true;
    }

    std::vector<Piece> pieces_;
    std::vector<std::vector<int>> of_block_;
    std::vector<Pile> piles_;
    std::vector<Touch> touches_;
};

}  // namespace

std::vector<Joint> weigh_connections(const Grid& grid, CouplingSampler& sampler) {
    std::vector<Joint> joints;
    for (const Connection& connection : grid.connections) {
        if (!is_first_of_pair(connection)) continue;
        const Window& from = connection.from;
        joints.push_back({connection, sampler.anisotropy(from.block, from.inner_cells(), from.side.axis)});
    }
    return joints;
}

std::vector<Stack> build_stacks(const Grid& grid, const std::vector<Joint>& joints, int alignment,
                                CouplingSampler& sampler) {
    StackBuilder builder(find_seams(grid, joints, alignment));
    for (const Joint& joint : joints) builder.add_joint(joint);
    builder.add_seams(grid, sampler);
    builder.glue_strongest_first();
    return builder.stacks();
}

}  // namespace vane
