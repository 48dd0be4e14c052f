#pragma once

#include "kernels/boundary/conditions.hpp"
#include "kernels/cvfem/element.hpp"

namespace vane::cvfem {

/// The components of the state at the nodes. The velocity takes two.
enum Unknown : int {
    pressure,
    velocity,
    temperature = 3,
    kinetic,
    dissipation,
    concentration,
    unknown_count
};

struct Node {
    Mat<2> free;          ///< the projection onto the unconstrained directions of the velocity
    Vec2 fixed_velocity;  ///< the velocity in the constrained directions
    double volume;
    double isothermal_length;  ///< the length of isothermal wall that bounds the control volume
    bool is_constrained;
    bool is_on_wall;
};

/// An element's corners are its cell's vertices (i, j), (i + 1, j), (i + 1, j + 1) and (i, j + 1).
VANE_FUNCTION int edge_on_side(int side) {
    return side < 2 ? 3 - 2 * side : 2 * (side - 2);
}

/// The boundary face of a sub-control volume: half of an element's edge.
struct BoundarySubface {
    int element;
    int corner;
    int orientation;  ///< for Element::seen_from, to match the picture in element.hpp
    BoundaryType type;
    Prescribed given;
    Vec<4> inflow;  ///< temperature, k, epsilon and concentration
};

/// One of the elements round a node. Its corners are numbered from the node's corner.
struct Incidence {
    int element;
    int corner;
    Vec<4, int> entry;  ///< each corner's entry in the node's matrix row
    /// The five-point stencil sides of corners 1 and 3; -1 for a fifth neighbour or the node's periodic
    /// image.
    Vec<2, int> side;
};

/// A face of a sub-control volume.
struct SubvolumeFace {
    Index index;
    double sign;  ///< makes the face's flux outward
    int first;    ///< the face's corner 0, numbered from the sub-control volume's corner
    int orientation;

    VANE_FUNCTION int corner(int n) const { return (first + orientation * n) & 3; }
};

/// The nodes that this rank owns, and all elements round them. Owned nodes and elements come before those of
/// other ranks, and an owned element has the row number of its cell. The inner faces, four per element, come
/// before the boundary subfaces.
struct ElementMesh {
    Index own_nodes;
    Index own_elements;
    View<const Node> nodes;
    View<const Element> elements;
    View<const BoundarySubface> subfaces;
    /// For each edge of each element, the first of its two subfaces, or -1.
    View<const int> first_subfaces;
    /// Offsets of each owned node's incidences, as in CSR. A node's first element is owned by this rank.
    View<const int> starts;
    View<const Incidence> incidences;

    VANE_FUNCTION Index inner_faces() const { return 4 * elements.size(); }
    VANE_FUNCTION Index faces() const { return inner_faces() + subfaces.size(); }
    VANE_FUNCTION int first_subface(Index element, int edge) const {
        return first_subfaces[4 * element + (edge & 3)];
    }

    VANE_FUNCTION Element around(Index face) const {
        if (face < inner_faces()) return elements[face / 4].seen_from(static_cast<int>(face & 3));
        const BoundarySubface& subface = subfaces[face - inner_faces()];
        return elements[subface.element].seen_from(subface.corner, subface.orientation);
    }

    template <class Visit>
    VANE_FUNCTION void for_each_subvolume_face(Index element, int corner, const Visit& visit) const {
        visit(SubvolumeFace{4 * element + (corner & 3), 1, 0, 1});
        visit(SubvolumeFace{4 * element + ((corner + 3) & 3), -1, 3, 1});
        if (const int subface = first_subface(element, corner); subface >= 0)
            visit(SubvolumeFace{inner_faces() + subface, 1, 0, -1});
        if (const int subface = first_subface(element, corner + 3); subface >= 0)
            visit(SubvolumeFace{inner_faces() + subface + 1, 1, 0, 1});
    }
};

VANE_FUNCTION Vec<4> at_corners(In field, int component, const Vec<4, int>& node) {
    return {field(component, node[0]), field(component, node[1]), field(component, node[2]),
            field(component, node[3])};
}

VANE_FUNCTION Vec<4, Vec2> vectors_at_corners(In field, int first, const Vec<4, int>& node) {
    return {field.load<2>(node[0], first), field.load<2>(node[1], first), field.load<2>(node[2], first),
            field.load<2>(node[3], first)};
}

}  // namespace vane::cvfem
