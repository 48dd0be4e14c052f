#pragma once

#include <string>
#include <vector>

#include "case/case.hpp"
#include "case/input/outline.hpp"

namespace vane {

/// A top-level section of the case file that an optional feature defines and reads.
struct FeatureSection {
    std::string key;
    std::string help;
    std::vector<input::OutlineEntry>
        outline;  ///< the section and its subsections, for the schema and the manual
    /// Called after the rest of the case has been read. It puts the feature's settings in Case::features.
    void (*read)(input::Value& table, Case& setup);
    /// If true, a run that has this section cannot be extended by raising time.end.
    bool depends_on_end_time = false;
};

/// Call it before any case is read.
void register_feature_section(FeatureSection section);
const std::vector<FeatureSection>& feature_sections();

}  // namespace vane
