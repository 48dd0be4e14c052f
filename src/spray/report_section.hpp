#pragma once

#include "report/stored_run.hpp"

namespace vane {

/// The planes' table and the pictures of a run's spray, in HTML; empty if the run has none.
std::string spray_report_section(const StoredRun& run);

}  // namespace vane
