#pragma once

#include <span>

#include "solver/solver.hpp"

namespace vane {

/// A Divergence located at the cell, over all ranks, where `badness` is largest or NaN.
Divergence divergence_at_worst(const Domain& domain, std::span<const double> badness,
                               const std::string& cause = {});

}  // namespace vane
