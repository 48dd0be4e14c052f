#pragma once

#include <string>
#include <vector>

#include "measure/measures.hpp"
#include "storage/checkpoint.hpp"

namespace vane {

/// Recognises a steady run that has stopped converging: for a whole window of iterations its residual has
/// reached no new low, and its forces have swung about instead of drifting, as they would during a slow
/// transient.
class StallDetector {
public:
    /// `stored` is what `state` gave at a checkpoint, or empty.
    StallDetector(int window, const StoredArrays& stored);

    void record(double residual, const Forces& forces);
    bool has_stalled() const;
    /// Begins a new window, as after a change to the iteration.
    void restart();

    int window() const { return window_; }
    double lowest_residual() const { return lowest_; }
    /// Each force's mean and swing over the window.
    std::string describe_forces() const;

    StoredArrays state() const;

private:
    int window_;
    double lowest_ = HUGE_VAL;
    int iterations_since_lowest_ = 0;
    StoredArrays forces_;  ///< cl, cd and cm over the last window
};

}  // namespace vane
