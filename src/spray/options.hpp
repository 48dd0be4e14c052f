#pragma once

namespace vane {

/// Makes [spray] a section of the case file. Its settings become a SpraySettings in Case::features.
void register_spray_section();

}  // namespace vane
