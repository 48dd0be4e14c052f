#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grid/grid.hpp"

// Set operations on face ranges, and their descriptions for messages.
namespace vane {

/// Numbers the faces of all blocks, six to a block.
inline int side_number(const FaceRange& range) {
    return 6 * range.block + range.side.number();
}

std::optional<FaceRange> shared_range(const FaceRange& a, const FaceRange& b);

/// Takes the faces of `hole` out of `ranges`, splitting those that it partly covers.
void remove_faces(std::vector<FaceRange>& ranges, const FaceRange& hole);

/// The faces that are in no connection.
std::vector<FaceRange> unconnected_ranges(const Grid& grid);

/// The piece of a connection that starts from `from`, which lies within connection.from.
Connection narrowed(const Connection& connection, const FaceRange& from);

/// True for exactly one of a connection and its reverse.
bool is_first_of_pair(const Connection& connection);

/// Cuts a box into pieces whose vertices are cheap to hold at once.
std::vector<Box> slabs_of(const Box& box);

/// "(0.5, 1)"
std::string describe_point(const Vec3& point, int dimension);
/// "block 2, cell (3, 4)", with indices from 1.
std::string describe_cell(int block, const Ijk& cell, int dimension);
/// "block 2, jmin, i = [25, 137], from (0, 0) to (2, 0)"
std::string describe_with_corners(const Grid& grid, const FaceRange& range);

}  // namespace vane
