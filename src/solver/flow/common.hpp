#pragma once

#include "solver/solver.hpp"

// What the finite-volume and the finite-element solvers decide alike.
namespace vane {

/// Of the mean flow, by the user's axes.
std::vector<std::string> flow_equation_names(const Plane& plane, int dimension);

bool are_finite(std::span<const Residual> residuals);

/// Whether no boundary sets the level of the pressure.
bool pressure_floats(const Problem& problem);
/// Whether any may make the temperature differ from the reference.
bool boundaries_bring_heat(const Problem& problem);

/// How far an unsteady flow has come.
struct Clock {
    double time = 0;
    double last_step = 0;  ///< 0 before the first

    static Clock from(const Controls& controls) {
        return {control_or(controls, "time", 0), control_or(controls, "last_step", 0)};
    }
    void add_to(Controls& controls) const { controls.insert({{"time", time}, {"last_step", last_step}}); }
    void advance(double step) { *this = {time + step, step}; }
};

}  // namespace vane
