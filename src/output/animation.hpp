#pragma once

#include <filesystem>

#include "measure/series.hpp"
#include "measure/slice.hpp"

namespace vane {

/// Writes VTK frames of a slice or of all cells, and their index file for ParaView. All ranks make each call
/// together.
class Animation {
public:
    /// `slice` is null for all cells. Keeps the frames of the steps in `series`, which end with `iteration`.
    Animation(const std::filesystem::path& folder, const AnimationSettings& settings, const Slice* slice,
              const Domain& domain, const Plane& plane, const TimeSeries& series, int iteration);

    void add_frame(int iteration, double time, const SolutionFields& fields);

private:
    std::string frame_name(int iteration) const;
    void write_slice(const std::string& name, const SolutionFields& fields) const;
    void write_parts(const std::filesystem::path& name, const SolutionFields& fields) const;

    std::filesystem::path folder_;
    const AnimationSettings& settings_;
    const Slice* slice_;
    const Domain& domain_;
    Plane plane_;
    std::vector<std::pair<double, std::string>> frames_;
};

}  // namespace vane
