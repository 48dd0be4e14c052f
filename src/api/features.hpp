#pragma once

namespace vane {

/// Registers each feature with the lower layers. Call it before a case is read; later calls do nothing.
void register_features();

}  // namespace vane
