#pragma once

#include "run/setup.hpp"
#include "output/animation.hpp"
#include "storage/checkpoint.hpp"
#include "storage/recorder.hpp"

namespace vane {

/// What an unsteady run writes beside a steady one's output. All ranks make each call together.
class TimeOutput {
public:
    /// Takes up what an earlier run has written as far as `state`. All that it is given must outlive it.
    TimeOutput(const Case& input, const Setup& setup, std::filesystem::path folder, RunState& state);

    void after_step(const Measurements& measurements);
    /// So that a checkpoint is never ahead of the recordings.
    void before_checkpoint();
    /// Writes the spectra, and replaces each measure that asks for it by its statistic.
    void finish(std::vector<double>& measures) const;

private:
    const Case& input_;
    const Setup& setup_;
    std::filesystem::path folder_;
    RunState& state_;
    std::vector<Animation> animations_;
    std::vector<Recorder> recorders_;
};

}  // namespace vane
