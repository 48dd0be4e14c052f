#pragma once

#include <functional>
#include <span>

#include "solver/domain.hpp"

namespace vane {

/// Hands a field's cell values to `write` on the root, one part at a time, so that no rank holds them all.
/// If `write` throws, all ranks do.
void stream_to_root(const Domain& domain, std::span<const double> field,
                    const std::function<void(const Part&, std::span<const double>)>& write);

}  // namespace vane
