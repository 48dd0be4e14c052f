#pragma once

#include "solver/domain.hpp"

namespace vane {

/// The distance from each cell to the nearest no-slip wall, on any rank and across periodic connections.
Field wall_distance(const Domain& domain);

}  // namespace vane
