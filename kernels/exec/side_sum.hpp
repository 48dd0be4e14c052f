// A kernel that adds up a term for each side of a cell, and then finishes the cell with the sum:
//
//     for_each(name, cells, sum_over_sides<2 * D>(
//         [=] VANE_KERNEL(CellSide side) { ...; return term; },    // a Vec
//         [=] VANE_KERNEL(Cell cell, const Vec<K>& sum) { ... }));
//
// A CPU compiler could vectorise a kernel that loops over sides only by unrolling that loop. A large term
// then overflows the instruction cache, and is slow to compile. In this form the CPU takes one side of many
// cells at a time.
#pragma once

#include "kernels/exec/region.hpp"

namespace vane {

struct CellSide {
    Cell cell;
    int number;
    double sign;  ///< turns a flux towards increasing index into an outward one
    Index neighbour;
    Index face;

    VANE_FUNCTION static CellSide of(const Cell& cell, int number) {
        return {cell, number, number % 2 == 0 ? -1.0 : 1.0, cell.across(number), cell.face(number)};
    }
    VANE_FUNCTION int axis() const { return number / 2; }
    VANE_FUNCTION CellSide operator+(Index i) const {
        return {cell + i, number, sign, neighbour + i, face + i};
    }
};

template <int sides, class Term, class Finish>
struct SideSum {
    Term term;
    Finish finish;

    VANE_KERNEL auto operator()(const Cell& cell) const {
        decltype(term(CellSide{})) sum{};
        for (int side = 0; side < sides; ++side) sum += term(CellSide::of(cell, side));
        return finish(cell, sum);
    }
};

template <int sides, class Term, class Finish>
SideSum<sides, Term, Finish> sum_over_sides(const Term& term, const Finish& finish) {
    return {term, finish};
}

}  // namespace vane
