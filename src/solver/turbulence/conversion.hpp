#pragma once

#include <map>
#include <string>
#include <vector>

#include "kernels/turbulence/closure.hpp"
#include "solver/solver.hpp"

namespace vane {

/// Values at some points, by the name of the field.
using Columns = std::map<std::string, std::vector<double>>;

/// The fields of all models.
inline constexpr const char* turbulence_fields[] = {"nu_tilde", "k", "omega", "epsilon"};

Stream free_stream(const Problem& problem);

/// The fields of the problem's model: as they are given, or else those with the same k and eddy viscosity as
/// another model's. Rejects columns that say too little, naming `source`.
Columns in_model_terms(const Problem& problem, const Columns& given, const std::string& source);

}  // namespace vane
