#pragma once

#include "kernels/flux/flow.hpp"

namespace vane {

/// The part of one embedded jet's sources that falls in one cell.
struct JetShare {
    Index index;
    int jet;
    bool is_first_of_cell;  ///< a cell's shares follow one another
    double emitted;         ///< mass flow
    double drawn;           ///< the mass flow of air that the jet entrains
    double thrust;          ///< along x
};

/// The source terms of jets and external forces.
template <int D>
struct InjectionKernels {
    /// Momentum, then enthalpy.
    using Load = Vec<D + 1>;

    /// The momentum and enthalpy that each share's entrained air removes from its cell.
    static void find_drawn(const Flow<D>& flow, View<const JetShare> shares, View<Load> drawn);
    /// `carried` is the momentum and enthalpy per unit of each jet's emitted mass, besides the thrust along
    /// `axis`.
    static void subtract_jets(const Flow<D>& flow, View<const JetShare> shares, View<const Load> carried,
                              int axis, Out residual);
    /// `force` is the total on each cell, not per volume.
    static void subtract_force(const Flow<D>& flow, In force, Out residual);

    /// In cells where mass is injected, at `emitted` per volume, replaces the Source of a pair of scalars by
    /// brought - emitted * value. The model's own source would produce spurious turbulence at the jet's
    /// abrupt start.
    static void emit_scalars(const Region<Cell>& cells, View<const double> emitted, In brought, In value,
                             const Vec<2>& carried, Out source);
};

}  // namespace vane
