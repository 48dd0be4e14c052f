#pragma once

#include <filesystem>

#include "parallel/log.hpp"
#include "spray/carrier_flow.hpp"
#include "spray/collection.hpp"

namespace vane {

/// A set of nozzles, and how uniform its cloud is.
struct NozzleSet {
    std::string name;
    std::vector<int> open;
    double predicted_share = 0;
    CollectedDroplets confirmation;  ///< a fresh spray with another seed
};

struct SprayReport {
    bool finished = true;
    double seconds = 0;
    CollectedDroplets collected;
    double target = 0;
    std::vector<NozzleSet> sets;
};

Collection collection_at(const CarrierFlow& carrier, const SpraySettings& settings, int plane,
                         const CollectedDroplets& collected);

/// Writes `output`/spray and logs the results. All ranks call it; only the root's `report` is used.
void write_spray_report(const std::filesystem::path& output, const CarrierFlow& carrier,
                        const SpraySettings& settings, const SprayReport& report, Log& log);

}  // namespace vane
