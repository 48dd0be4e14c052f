#pragma once

#include "output/summary.hpp"
#include "solver/mesh.hpp"
#include "study/scaling_plan.hpp"
#include "study/study_table.hpp"

// The columns of a scaling study's tables.
namespace vane {

/// A run, compared with the study's first.
StudyRow scaling_row(const Summary& run, const Summary& first);

/// The load, halo and memory that a run would have.
StudyRow decomposition_row(const ScalingRun& run, const Mesh& mesh);

}  // namespace vane
