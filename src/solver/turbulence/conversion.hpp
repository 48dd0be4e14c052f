#pragma once

#include <map>
#include <string>
#include <vector>

#include "case/turbulence_model.hpp"
#include "solver/solver.hpp"

namespace vane {

/// Values at some points, by the name of the field.
using Columns = std::map<std::string, std::vector<double>>;

/// The field names of all turbulence models.
std::vector<std::string> turbulence_fields();

Stream free_stream(const Problem& problem);

/// Converts columns to the fields of the problem's model. A missing field comes from its counterpart in
/// another model, or else from the given k and eddy viscosity. Rejects insufficient columns, naming `source`.
Columns in_model_terms(const Problem& problem, Columns given, const std::string& source);

}  // namespace vane
