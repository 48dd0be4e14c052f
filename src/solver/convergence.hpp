#pragma once

#include <algorithm>
#include <vector>

#include "solver/solver.hpp"

namespace vane {

/// Measures each equation's residual relative to its largest value so far.
struct Convergence {
    std::vector<double> largest;
    std::vector<Residual> latest;

    void record(const std::vector<Residual>& residuals) {
        latest = residuals;
        largest.resize(latest.size());
        for (std::size_t e = 0; e < latest.size(); ++e) largest[e] = std::max(largest[e], latest[e].value);
    }

    double fall(std::size_t equation) const {
        return largest[equation] > 0 ? latest[equation].value / largest[equation] : 0;
    }

    /// The largest ratio latest / largest among the equations that are still above round-off.
    double least_fall() const {
        double least = 0;
        for (std::size_t e = 0; e < latest.size(); ++e) {
            if (!(latest[e].value <= latest[e].round_off)) least = Max{}(least, fall(e));
        }
        return least;
    }

    bool reached(double tolerance) const { return least_fall() <= tolerance; }
};

}  // namespace vane
