#pragma once

namespace vane {

/// Plugs each feature into the layers below. Call it before a case is read; later calls do nothing.
void register_features();

}  // namespace vane
