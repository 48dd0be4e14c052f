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
    void fill(Out field, Shape shape = {});

private:
    int dimension_ = 3;
    Halo<double> halo_;
    Buffer<MovedGhost> moved_;
    bool any_turned_ = false;
};

}  // namespace vane
