#pragma once

#include <climits>

#include "solver/solver.hpp"

namespace vane {

/// The stages through which a steady run goes from its uniform initial field to the full equations. A grid
/// sequence hands the stage on from grid to grid.
class SafeStart {
public:
    /// The start ends after `finest_iterations` iterations of second order on the finest grid.
    SafeStart(bool is_needed, bool is_finest_grid, int finest_iterations)
        : stage_(is_needed ? Stage::first_order : Stage::over),
          finest_iterations_(is_finest_grid ? finest_iterations : INT_MAX) {}

    bool is_first_order() const { return stage_ == Stage::first_order; }
    /// Until the start is over, irrotational flow produces no turbulence; see
    /// kernels/turbulence/irrotational.hpp.
    bool is_over() const { return stage_ == Stage::over; }

    /// `cfl_is_high` says that the first-order flow has settled enough for long steps.
    void count_iteration(bool cfl_is_high) {
        constexpr int most_first_order_iterations = 60;
        ++iterations_;
        if (is_first_order() && (cfl_is_high || iterations_ > most_first_order_iterations)) {
            stage_ = Stage::limited_strain;
            iterations_ = 0;
        } else if (stage_ == Stage::limited_strain && iterations_ >= finest_iterations_) {
            stage_ = Stage::over;
        }
    }

    void add_to(Controls& controls) const {
        if (!is_over())
            controls.insert({{"start_stage", static_cast<int>(stage_)}, {"start_iterations", iterations_}});
    }
    /// A flow that comes without a stage, as from another solution, needs no start.
    void resume(const Controls& controls) {
        stage_ = static_cast<Stage>(static_cast<int>(control_or(controls, "start_stage", 0)));
        iterations_ = static_cast<int>(control_or(controls, "start_iterations", 0));
    }

private:
    enum class Stage { over, limited_strain, first_order };

    Stage stage_;
    int finest_iterations_;
    int iterations_ = 0;
};

}  // namespace vane
