#pragma once

namespace vane {

/// Adds sprays to case files, runs and reports.
void register_spray_feature();

}  // namespace vane
