#pragma once

#include "kernels/cvfem/matrix.hpp"
#include "solver/cvfem/node_boundaries.hpp"
#include "solver/linear/system.hpp"

namespace vane::cvfem {

/// This rank's share of a grid's nodes: their mesh on the device, and the halo exchange with other ranks.
class NodeDomain {
public:
    /// Rejects an element that is not convex. The domain must outlive this object.
    NodeDomain(const Domain& domain, const Mesh& mesh, const Problem& problem);

    const Communicator& world() const { return domain_.world(); }
    ElementMesh mesh() const;
    /// Of the owned nodes, in the solver's axes.
    const std::vector<Vec3>& positions() const { return positions_; }
    /// For each node, a wall's Dirichlet value of the temperature or the concentration, or NaN.
    const std::vector<double>& wall_values(int unknown) const {
        return unknown == temperature ? wall_temperature_ : wall_concentration_;
    }

    Field make_field(int components) const { return {components, nodes_.size()}; }
    /// Fills the halo nodes.
    void exchange(Out field) { node_halo_.exchange({field.values(), field.components(), field.stride(), 1}); }
    /// Copies a cell field to all elements, including those of other ranks.
    Field on_elements(In cells);
    /// A Divergence located at the node where `badness` is largest.
    Divergence divergence_at(std::span<const double> badness, const std::string& cause) const;

private:
    template <class F>
    friend class NodeSystem;

    const Domain& domain_;
    std::vector<Vec3> positions_;
    std::vector<double> wall_temperature_;
    std::vector<double> wall_concentration_;
    Buffer<Node> nodes_;
    Buffer<Element> elements_;
    Buffer<BoundarySubface> subfaces_;
    Buffer<int> first_subfaces_;
    Buffer<int> starts_;
    Buffer<Incidence> incidences_;
    Buffer<int> row_starts_;
    Buffer<int> columns_;
    Halo<double> node_halo_;
    Halo<double> element_halo_;
    std::optional<Hierarchy> hierarchy_;
};

/// One linear system on the nodes, to be filled and then solved once.
template <class F>
class NodeSystem {
public:
    NodeSystem(NodeDomain& nodes, const MultigridOptions& options)
        : hierarchy_(nodes.hierarchy_.value()),
          five_point_(hierarchy_, options),
          entries_(nodes.columns_.size()),
          matrix_{nodes.row_starts_, nodes.columns_, entries_, five_point_.equations()} {}

    const NodeMatrix<F>& matrix() const { return matrix_; }

    LinearSolution<float> solve(const KrylovLimits& limits) {
        return five_point_.solve(limits, [this](View<float> x, View<float> product) {
            std::get<Halo<float>>(hierarchy_.levels[0].halos).exchange({x, F::unknowns, 1, F::unknowns});
            matrix_.multiply(x, product);
        });
    }

private:
    Hierarchy& hierarchy_;
    LinearSystem<F> five_point_;
    Buffer<typename F::Block> entries_;
    NodeMatrix<F> matrix_;
};

}  // namespace vane::cvfem
