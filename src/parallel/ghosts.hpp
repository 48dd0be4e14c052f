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

    /// `shape` says which components turn or move across a periodic connection.
    void fill(Out field, Shape shape = {}) { begin(field, shape), finish(field, shape); }
    /// The same in two steps, as for a Halo.
    void begin(Out field, Shape shape);
    void finish(Out field, Shape shape);

private:
    void move(View<const MovedGhost> ghosts, Out field, Shape shape) const;

    int dimension_ = 3;
    Halo<double> halo_;
    Buffer<MovedGhost> moved_within_rank_;
    Buffer<MovedGhost> moved_from_others_;
    bool any_turned_ = false;
};

}  // namespace vane
