#pragma once

#include "parallel/halo.hpp"
#include "parallel/layout.hpp"
#include "parallel/links.hpp"

namespace vane {

/// Fills a field's ghost cells across all links, some layers deep.
class Ghosts {
public:
    Ghosts() = default;
    Ghosts(const Communicator& world, std::span<const Part> parts, const Layout& layout, const Links& links,
           int layers);

    /// `kinds` says which components turn or move across a periodic connection.
    void fill(Out field, TensorKinds kinds = {}) { begin(field, kinds), finish(field, kinds); }
    /// The same in two steps, as for a Halo.
    void begin(Out field, TensorKinds kinds);
    void finish(Out field, TensorKinds kinds);

private:
    void move(View<const MovedGhost> ghosts, Out field, TensorKinds kinds) const;

    int dimension_ = 3;
    Halo<double> halo_;
    Buffer<MovedGhost> moved_within_rank_;
    Buffer<MovedGhost> moved_from_others_;
    bool any_turned_ = false;
};

}  // namespace vane
