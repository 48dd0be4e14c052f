#pragma once

#include <functional>
#include <optional>

namespace vane {

/// Takes even steps from 0 to 1 to the fractions of a length at which vertices lie.
using Spacing = std::function<double(double)>;

/// The sizes asked for the first and the last cell. An end without one is left to follow.
struct Clustering {
    std::optional<double> first;
    std::optional<double> last;
    bool geometric = false;  ///< a constant ratio, for one end only; otherwise Vinokur's tanh and sinh laws
};

/// Gives those sizes exactly when sampled with `cells` cells. Rejects sizes that do not fit in the length.
Spacing make_spacing(const Clustering& clustering, double length, int cells);

}  // namespace vane
