#pragma once

#include "solver/solver.hpp"

// Shared by the finite-volume and the finite-element solvers.
namespace vane {

/// The names of the mean-flow equations, in the user's axes.
std::vector<std::string> flow_equation_names(const Plane& plane, int dimension);

bool are_finite(std::span<const Residual> residuals);

/// Whether no boundary sets the level of the pressure.
bool pressure_floats(const Problem& problem);
/// Whether any boundary may make the temperature differ from the reference.
bool boundaries_bring_heat(const Problem& problem);

/// The physical time of an unsteady run.
struct Clock {
    double time = 0;
    double last_step = 0;  ///< the last step's size; 0 before the first step

    static Clock from(const Controls& controls) {
        return {control_or(controls, "time", 0), control_or(controls, "last_step", 0)};
    }
    void add_to(Controls& controls) const { controls.insert({{"time", time}, {"last_step", last_step}}); }
    void advance(double step) { *this = {time + step, step}; }
};

}  // namespace vane
