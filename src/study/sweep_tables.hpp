#pragma once

#include "study/sweep_plan.hpp"
#include "study/study_table.hpp"
#include "vane/vane.hpp"

namespace vane {

/// Gathers the results of a sweep's points, in their order. For the root alone.
class SweepTables {
public:
    SweepTables(const std::vector<SweptKey>& keys, const std::vector<SweepPoint>& points, Log& log);

    void add(const Result& result);
    /// Adds the study of the grids and the pictures, once all points are there.
    void finish();

private:
    StudyRow values_of(const SweepPoint& point, std::optional<std::size_t> but = {}) const;
    StudyRow figures_of(const Result& result) const;
    void study_grids();
    void draw() const;

    const std::vector<SweptKey>& keys_;
    const std::vector<SweepPoint>& points_;
    Log& log_;
    std::filesystem::path root_;
    StudyTable table_;
    std::vector<std::string> measures_;  ///< of any point
    std::vector<Result> results_;
};

}  // namespace vane
