#pragma once

#include <optional>
#include <vector>

#include "grid/files/cgns_node.hpp"
#include "grid/files/ranges.hpp"
#include "grid/grid.hpp"

namespace vane {

/// The units that hold at a node, which are its parent's unless it has its own.
struct CgnsUnits {
    double metres = 1;
    double radians = 1;
    std::string data_class;

    CgnsUnits at(const CgnsNode& node) const;
};

/// A structured zone and its coordinates.
struct CgnsZone {
    struct Coordinate {
        CgnsNode array;
        double metres;
    };

    CgnsNode node;
    CgnsUnits units;
    int indices = 3;  ///< per vertex
    Ijk sizes{1, 1, 1};
    Ijk rind{};  ///< vertices stored before the first
    std::vector<Coordinate> coordinates;

    Vertices vertices(const Box& box, int dimension) const;

    /// The points of a PointRange or PointList, counted from 0.
    std::vector<Ijk> points(const CgnsNode& array) const;
    /// A PointRange, or the rectangle that a PointList fills.
    IndexRange range(const CgnsNode& array) const;
};

CgnsZone read_cgns_zone(const CgnsNode& node, const CgnsUnits& base, std::optional<double> unit);

/// The PointRange or PointList of a boundary condition or connection. `suffix` is "Donor" or empty.
CgnsNode cgns_point_set(const CgnsNode& parent, const std::string& suffix = "");

void read_cgns_patches(const CgnsNode& base, const std::vector<CgnsZone>& zones, Grid& grid);
void require_one_to_one(const CgnsZone& zone);
void read_cgns_connections(const std::vector<CgnsZone>& zones, Grid& grid);

}  // namespace vane
