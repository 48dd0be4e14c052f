#include "case/feature_section.hpp"

#include <utility>

namespace vane {
namespace {

std::vector<FeatureSection>& registered_sections() {
    static std::vector<FeatureSection> sections;
    return sections;
}

}  // namespace

void register_feature_section(FeatureSection section) {
    registered_sections().push_back(std::move(section));
}

const std::vector<FeatureSection>& feature_sections() {
    return registered_sections();
}

}  // namespace vane
