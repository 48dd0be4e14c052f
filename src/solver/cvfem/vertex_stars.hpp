#pragma once

#include <vector>

#include "solver/containing_cells.hpp"

namespace vane::cvfem {

/// A corner of a cell, numbered as an Element's.
struct CellCorner {
    int block;
    Ijk cell;
    int corner;

    Ijk vertex() const { return {cell[0] + (corner == 1 || corner == 2 ? 1 : 0), cell[1] + corner / 2, 0}; }
    CellCorner next(int steps) const { return {block, cell, (corner + steps) & 3}; }
};

/// The cells round each vertex of a 2D grid, however many blocks meet there. It needs no communication.
class VertexStars {
public:
    /// The domain must outlive this object.
    explicit VertexStars(const Domain& domain);

    struct Member : CellCorner {
        IndexMap to_first;  ///< from this cell's block to the block of the queried corner
    };
    std::vector<Member> star(const CellCorner& corner) const;

    /// The highest-numbered cell round the vertex. The rank of that cell owns the node.
    CellCorner home(const CellCorner& corner) const;

    std::int64_t cell_number(const CellCorner& corner) const {
        return numbers_.of(corner.block, corner.cell);
    }
    /// A vertex's global id, which is the same from all its cells and on any number of ranks. i varies
    /// fastest, then j, then the block.
    std::int64_t id_of_home(const CellCorner& home) const;
    std::int64_t id(const CellCorner& corner) const { return id_of_home(home(corner)); }
    int rank_of(const CellCorner& corner) const;

private:
    const Grid& grid_;
    CellNumbers numbers_;
    std::vector<std::int64_t> first_vertices_;
    // For each block.
    std::vector<std::vector<const Connection*>> connections_;
    std::vector<std::vector<Part>> parts_;
};

}  // namespace vane::cvfem
