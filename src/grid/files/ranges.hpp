#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grid/grid.hpp"

namespace vane {

// From the index ranges of CGNS and map files to face ranges and connections. `where` starts each message.

/// Vertices from one corner to the opposite one, counted from 0. It may run backwards.
struct IndexRange {
    Ijk begin{};
    Ijk end{};
};

/// Nothing for a range that has no area, such as an edge. Rejects one that is not on the block's surface.
std::optional<FaceRange> face_range_of(const Grid& grid, int block, const IndexRange& indices,
                                       const std::string& where);

/// A placeholder for a span face of a 2D grid: it can be named, but has no cell faces.
inline FaceRange span_range(int block, bool high) {
    return {block, {2, high}, {}};
}

/// All index maps that take one face range onto the other. Rejects ranges of different sizes.
std::vector<IndexMap> maps_between(const FaceRange& from, const FaceRange& to, int dimension,
                                   const std::string& where);

/// Adds connections to a grid so that each is there once in each direction, however often a file lists it.
class ConnectionList {
public:
    explicit ConnectionList(Grid& grid);
    void add(Connection connection, const std::string& where);

private:
    Grid& grid_;
    std::multimap<int, std::size_t> by_block_;
};

}  // namespace vane
