// The host runs ahead of a GPU, so phases are timed by events in its stream. NVTX shows them to profilers.
#include "kernels/exec/phase.hpp"

#include <cuda_runtime.h>
#include <nvtx3/nvToolsExt.h>

#include <deque>
#include <utility>
#include <vector>

namespace vane {
namespace {

class PhaseEvents {
public:
    Phase enter(Phase next) {
        cudaEvent_t event = nullptr;
        if (!spare_.empty()) {
            event = spare_.back();
            spare_.pop_back();
        } else if (cudaEventCreate(&event) != cudaSuccess) {
            return std::exchange(current_, next);  // there is no GPU, which device::require will report
        }
        cudaEventRecord(event);
        begun_.push_back({event, next});
        constexpr std::size_t many = 256;
        while (begun_.size() > many) count_oldest();
        return std::exchange(current_, next);
    }

    PhaseSeconds seconds() {
        enter(current_);
        while (begun_.size() > 1) count_oldest();
        return seconds_;
    }

private:
    struct Begun {
        cudaEvent_t event;
        Phase phase;
    };

    void count_oldest() {
        float milliseconds = 0;
        cudaEventSynchronize(begun_[1].event);
        cudaEventElapsedTime(&milliseconds, begun_[0].event, begun_[1].event);
        seconds_[static_cast<int>(begun_[0].phase)] += 1e-3 * milliseconds;
        spare_.push_back(begun_[0].event);
        begun_.pop_front();
    }

    Phase current_ = Phase::other;
    std::deque<Begun> begun_;
    std::vector<cudaEvent_t> spare_;
    PhaseSeconds seconds_{};
} phase_events;

}  // namespace

InPhase::InPhase(Phase phase) : interrupted_(phase_events.enter(phase)) {
    nvtxRangePushA(phase_names[static_cast<int>(phase)]);
}

InPhase::~InPhase() {
    nvtxRangePop();
    phase_events.enter(interrupted_);
}

PhaseSeconds phase_seconds() {
    return phase_events.seconds();
}

}  // namespace vane
