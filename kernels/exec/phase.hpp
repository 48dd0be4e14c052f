#pragma once

#include <array>

namespace vane {

/// What a run spends its time on.
enum class Phase { setup, residual, assembly, linear, turbulence, halo, reduction, measure, output, other };

constexpr std::array phase_names{"setup", "residual",  "assembly", "linear", "turbulence",
                                 "halo",  "reduction", "measure",  "output", "other"};

using PhaseSeconds = std::array<double, phase_names.size()>;

/// A scoped timer. While it lives, time counts towards its phase and not towards the enclosing one.
class InPhase {
public:
    explicit InPhase(Phase phase);
    InPhase(const InPhase&) = delete;
    InPhase& operator=(const InPhase&) = delete;
    ~InPhase();

private:
    Phase interrupted_;
};

/// This rank's time in each phase since the program began.
PhaseSeconds phase_seconds();

}  // namespace vane
