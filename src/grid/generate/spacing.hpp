#pragma once

#include <functional>
#include <optional>

namespace vane {

/// A stretching function: maps a uniform parameter in [0, 1] to the fraction of the length at which a vertex
/// lies.
using Spacing = std::function<double(double)>;

/// The requested sizes of the first and the last cell. An end without a size is unconstrained.
struct Clustering {
    std::optional<double> first;
    std::optional<double> last;
    bool geometric = false;  ///< a constant ratio, for one end only; otherwise Vinokur's tanh and sinh laws
};

/// The spacing has the requested end sizes exactly when sampled with `cells` cells. Rejects sizes that do not
/// fit in the length.
Spacing make_spacing(const Clustering& clustering, double length, int cells);

}  // namespace vane
