#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "grid/box.hpp"
#include "kernels/math/motion.hpp"

namespace vane {

struct Block {
    std::string name;
    Ijk cells{};  ///< cells[2] is 1 in 2D

    Box box() const { return {{0, 0, 0}, cells}; }
};

/// A rectangle of cell faces on one side of a block.
struct FaceRange {
    int block = 0;
    Side side;
    Box box;

    bool operator==(const FaceRange&) const = default;

    /// The layer of cells just inside it.
    Box inner_cells() const;
    std::int64_t faces() const { return inner_cells().cells(); }
    /// With indices from 1: "block 2, jmin, i = [25, 137]".
    std::string describe(int dimension) const;
};

/// The whole of one face of a box of cells.
FaceRange face_of(int block, const Box& box, Side side);

/// Two face ranges whose vertices match one to one. A grid lists each such pair twice, once from either side.
struct Connection {
    FaceRange from;
    FaceRange to;
    IndexMap map;   ///< from `from`'s block to `to`'s
    Motion motion;  ///< carries `to` onto `from`; the identity unless periodic

    Connection reversed() const { return {to, from, map.inverse(), motion.inverse()}; }
};

/// A face range that the grid file or generator has named. Several patches may share a name.
struct Patch {
    std::string name;
    std::string family;  ///< may be empty
    std::string type;    ///< the file's own word for its condition, such as "BCWallViscous"; may be empty
    FaceRange range;
};

/// The vertices of a box, in metres, addressed by the block's indices. In 2D, k is ignored and z is 0.
class Vertices {
public:
    Vertices(const Box& box, int dimension);

    const Box& box() const { return box_; }
    Vec3& operator[](const Ijk& v) { return points_[position_of(v)]; }
    const Vec3& operator[](const Ijk& v) const { return points_[position_of(v)]; }
    /// All of them, i fastest.
    std::vector<Vec3>& points() { return points_; }
    const std::vector<Vec3>& points() const { return points_; }

    /// The indices of the vertices held, as a box to pass to for_each_cell.
    const Box& indices() const { return indices_; }

private:
    std::int64_t position_of(const Ijk& v) const {
        return indices_.position_of({v[0], v[1], planar_ ? indices_.lo[2] : v[2]});
    }

    Box box_;
    Box indices_;
    bool planar_;
    std::vector<Vec3> points_;
};

/// A multiblock grid. Its topology is small and every rank holds it. Its coordinates are read or generated a
/// box at a time, so that no rank needs to hold them all.
struct Grid {
    std::string source;  ///< the file or generator, for messages
    int dimension = 3;
    std::vector<Block> blocks;
    std::vector<Connection> connections;
    std::vector<Patch> patches;
    std::function<Vertices(int block, const Box& box)> vertices;

    std::int64_t cells() const;
    /// Adds a connection and its reverse.
    void connect(const Connection& connection);
};

/// A face range that belongs to one of the case's boundaries.
struct BoundaryRange {
    int boundary = 0;
    FaceRange range;
};

/// A grid with its connectivity complete and its boundaries assigned: every cell face on a block's surface is
/// in exactly one connection or boundary range.
struct ConnectedGrid : Grid {
    std::vector<BoundaryRange> boundaries;
};

}  // namespace vane
