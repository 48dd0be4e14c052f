#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace vane {

using Ijk = std::array<int, 3>;

/// A range of a block, counted from 0: the vertices lo..hi, which enclose the cells lo..hi-1.
/// A piece of a block face has lo == hi along the face's axis.
/// A 2D block is one cell thick in k, so its boxes have k = 0..1, although it has one plane of vertices.
struct Box {
    Ijk lo{};
    Ijk hi{};

    bool operator==(const Box&) const = default;
    int size(int axis) const { return hi[axis] - lo[axis]; }
    Ijk sizes() const { return {size(0), size(1), size(2)}; }
    std::int64_t cells() const { return std::int64_t{size(0)} * size(1) * size(2); }
    bool empty() const { return size(0) <= 0 || size(1) <= 0 || size(2) <= 0; }

    bool holds_cell(const Ijk& cell) const {
        for (int a = 0; a < 3; ++a) {
            if (cell[a] < lo[a] || cell[a] >= hi[a]) return false;
        }
        return true;
    }

    /// The linear index of a cell within this box, i fastest.
    std::int64_t position_of(const Ijk& cell) const {
        return (std::int64_t{cell[2] - lo[2]} * size(1) + cell[1] - lo[1]) * size(0) + cell[0] - lo[0];
    }
};

/// The cells in both; empty() if there are none.
inline Box intersect(const Box& a, const Box& b) {
    Box both;
    for (int axis = 0; axis < 3; ++axis) {
        both.lo[axis] = std::max(a.lo[axis], b.lo[axis]);
        both.hi[axis] = std::min(a.hi[axis], b.hi[axis]);
    }
    return both;
}

/// The smallest box that holds both.
inline Box bounding_box(const Box& a, const Box& b) {
    Box either;
    for (int axis = 0; axis < 3; ++axis) {
        either.lo[axis] = std::min(a.lo[axis], b.lo[axis]);
        either.hi[axis] = std::max(a.hi[axis], b.hi[axis]);
    }
    return either;
}

inline Box box_of_cell(const Ijk& cell) {
    return {cell, {cell[0] + 1, cell[1] + 1, cell[2] + 1}};
}

/// The two halves of the box, below and above the plane of vertices at `position`.
inline std::array<Box, 2> cut_box(const Box& box, int axis, int position) {
    std::array<Box, 2> halves{box, box};
    halves[0].hi[axis] = halves[1].lo[axis] = position;
    return halves;
}

/// Visits the cells of a box, i fastest.
template <class Visit>
void for_each_cell(const Box& box, Visit&& visit) {
    for (int k = box.lo[2]; k < box.hi[2]; ++k) {
        for (int j = box.lo[1]; j < box.hi[1]; ++j) {
            for (int i = box.lo[0]; i < box.hi[0]; ++i) visit(Ijk{i, j, k});
        }
    }
}

/// One of a block's six faces. Numbered imin, imax, jmin, jmax, kmin, kmax.
struct Side {
    int axis = 0;
    bool high = false;

    bool operator==(const Side&) const = default;
    int number() const { return 2 * axis + (high ? 1 : 0); }
    int outward() const { return high ? 1 : -1; }
    const char* name() const { return std::array{"imin", "imax", "jmin", "jmax", "kmin", "kmax"}[number()]; }
    static Side numbered(int number) { return {number / 2, number % 2 == 1}; }
};

/// Maps one block's indices to its neighbour's: vertex v goes to w, with w[axis[a]] = sign[a] v[a] +
/// offset[a]. The map also holds away from the shared face: a step out of one block is a step into the other.
struct IndexMap {
    Ijk axis{0, 1, 2};
    Ijk sign{1, 1, 1};
    Ijk offset{};

    bool operator==(const IndexMap&) const = default;

    Ijk vertex(const Ijk& v) const {
        Ijk w{};
        for (int a = 0; a < 3; ++a) w[axis[a]] = sign[a] * v[a] + offset[a];
        return w;
    }

    Ijk cell(const Ijk& c) const { return box(box_of_cell(c)).lo; }

    Box box(const Box& b) const {
        Box mapped{vertex(b.lo), vertex(b.hi)};
        for (int a = 0; a < 3; ++a) {
            if (mapped.lo[a] > mapped.hi[a]) std::swap(mapped.lo[a], mapped.hi[a]);
        }
        return mapped;
    }

    IndexMap inverse() const {
        IndexMap back;
        for (int a = 0; a < 3; ++a) {
            back.axis[axis[a]] = a;
            back.sign[axis[a]] = sign[a];
            back.offset[axis[a]] = -sign[a] * offset[a];
        }
        return back;
    }

    /// This map followed by `next`.
    IndexMap then(const IndexMap& next) const {
        IndexMap both;
        for (int a = 0; a < 3; ++a) {
            both.axis[a] = next.axis[axis[a]];
            both.sign[a] = next.sign[axis[a]] * sign[a];
            both.offset[a] = next.sign[axis[a]] * offset[a] + next.offset[axis[a]];
        }
        return both;
    }
};

}  // namespace vane
