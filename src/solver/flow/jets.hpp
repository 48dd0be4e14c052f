#pragma once

#include "kernels/source/injection.hpp"
#include "solver/solver.hpp"

namespace vane {

/// Round jets along x, as source terms on a grid of any resolution. Each jet is emitted from a thin disc with
/// its profile's fluxes. The mass that the nozzle does not supply is entrained, with all that it carries,
/// from the tube between nozzle and disc. The flow thus gains exactly the nozzle's mass flow and the
/// profile's momentum.
template <int D>
class EmbeddedJets {
public:
    /// Rejects a jet outside the grid.
    EmbeddedJets(const Domain& domain, const Mesh& mesh, const Problem& problem);

    void subtract_from(Out residual, const Flow<D>& flow);

    // Sources per volume: the net mass, the emitted mass, and the emitted amount of each turbulence field.
    View<const double> added() const { return fields_[0]; }
    View<const double> emitted() const { return fields_[1]; }
    In turbulence() const { return fields_.view().slice(2, fields_.components() - 2); }
    /// The net mass flow of all jets, over the depth of the user's grid.
    double mass_flow() const { return mass_flow_; }

private:
    Communicator world_;
    int axis_;
    double mass_flow_ = 0;
    std::vector<double> emitted_by_;  ///< the mass flow that each jet emits
    std::vector<int> jet_of_share_;
    Buffer<JetShare> shares_;
    Field fields_;
};

}  // namespace vane
