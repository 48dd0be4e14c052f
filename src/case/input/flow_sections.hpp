#pragma once

#include "case/input/options.hpp"

// Each function reads one table, fills in its defaults and derived values, and replaces the table by the
// resolved settings.
namespace vane::input {

FluidSettings read_fluid(Value& table);
ReferenceSettings read_reference(Value& table, FluidSettings& fluid);
SolverSettings read_solver(FileInput& tables, const Case& setup);

/// Rejects a gas pressure of 0 or less, if the table gives `key`.
void require_absolute(const Value& table, const char* key, std::optional<double> pressure);

}  // namespace vane::input
