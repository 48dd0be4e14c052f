#pragma once

#include "case/input/options.hpp"

// Each reads one table, works out what it leaves unsaid, and replaces the table by the resolved settings.
namespace vane::input {

FluidSettings read_fluid(Value& table);
ReferenceSettings read_reference(Value& table, FluidSettings& fluid);
SolverSettings read_solver(FileInput& tables, const Case& setup);

/// Rejects a pressure of a gas that the table gives as 0 or less.
void require_absolute(const Value& table, const char* key, std::optional<double> pressure);

}  // namespace vane::input
